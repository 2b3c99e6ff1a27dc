import { Color, Font, GradientPainter, Image, OutlinePainter, Sound } from "@leveret/engine";

export type Assets = Awaited<ReturnType<typeof loadAssets>>;

const loadImage = (path: string) => Image.load(new URL(path, import.meta.url));
const loadSound = (path: string) => Sound.load(new URL(path, import.meta.url));

export async function loadAssets() {
  const [rabbit, carrot, soil, sky, sun, cloud, crumb] = await Promise.all([
    loadImage("../hello/rabbit.png"),
    loadImage("art/carrot.png"),
    loadImage("art/soil.png"),
    loadImage("art/sky.png"),
    loadImage("art/sun.png"),
    loadImage("art/cloud.png"),
    loadImage("art/crumb.png"),
  ]);

  const brown = Color.parse("#4a2410");
  const orange = new GradientPainter(Color.parse("#ffd35c"), Color.parse("#f2701d"));
  const titlePainter = new OutlinePainter({ width: 6, color: brown }, orange);
  const textPainter = new OutlinePainter({ width: 3, color: brown });
  const title = await Font.default({ size: 88, bold: true, painter: titlePainter });
  const text = await Font.default({ size: 22, bold: true, painter: textPainter });

  const [dig, jump, eat, music] = await Promise.all([
    loadSound("sounds/dig.wav"),
    loadSound("sounds/jump.wav"),
    loadSound("sounds/carrot.wav"),
    loadSound("sounds/music.wav"),
  ]);

  return { sounds: { dig, jump, eat, music }, crumb, rabbit, carrot, soil, sky, sun, cloud, title, text };
}
