import { Color, Font, GradientPainter, Image, OutlinePainter, Sound } from "@leveret/engine";

export type Assets = Awaited<ReturnType<typeof loadAssets>>;

export async function loadAssets() {
  const load = (path: string) => Image.load(new URL(`${path}.png`, import.meta.url));
  const [rabbit, carrot, soil, sky, sun, cloud, crumb] = await Promise.all(
    ["../hello/rabbit", "art/carrot", "art/soil", "art/sky", "art/sun", "art/cloud", "art/crumb"].map(load),
  );
  const color = Color.parse("#4a2410");
  const orange = new GradientPainter(Color.parse("#ffd35c"), Color.parse("#f2701d"));
  const title = await Font.default({ size: 88, bold: true, painter: new OutlinePainter({ width: 6, color }, orange) });
  const text = await Font.default({ size: 22, bold: true, painter: new OutlinePainter({ width: 3, color }) });
  const [dig, jump, eat, music] = await Promise.all(
    ["dig", "jump", "carrot", "music"].map((name) => Sound.load(new URL(`sounds/${name}.wav`, import.meta.url))),
  );
  return { sounds: { dig, jump, eat, music }, crumb, rabbit, carrot, soil, sky, sun, cloud, title, text };
}
