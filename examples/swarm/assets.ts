import { Color, Font, GradientPainter, Image, ShadowPainter, Sound } from "@leveret/engine";

const IMAGES = [
  "player",
  "beetle",
  "wasp",
  "brute",
  "shot",
  "glow",
  "spark",
  "ring",
  "fence",
  "heart",
  "floor",
  "sky",
] as const;

export type Assets = Record<typeof IMAGES[number], Image> & {
  title: Font;
  text: Font;
  sounds: Record<"shot" | "burst" | "music", Sound>;
};

const loadImage = (name: string) => Image.load(new URL(`art/${name}.png`, import.meta.url));
const loadSound = (name: string) => Sound.load(new URL(`sounds/${name}.wav`, import.meta.url));

export async function loadAssets(): Promise<Assets> {
  const entries = await Promise.all(IMAGES.map(async (name) => [name, await loadImage(name)]));
  const images = Object.fromEntries(entries);

  const ice = new GradientPainter(Color.WHITE, Color.parse("#6fe3ff"));
  const painter = new ShadowPainter({ x: 0, y: 0, blur: 9, color: Color.parse("#1fa9ff") }, ice);
  return {
    ...images,
    sounds: { shot: await loadSound("shot"), burst: await loadSound("burst"), music: await loadSound("music") },
    title: await Font.default({ size: 84, bold: true, italic: true, tracking: 0.04, painter }),
    text: await Font.default({ size: 22, tracking: 0.03 }),
  };
}
