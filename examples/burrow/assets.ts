import { Image } from "@leveret/engine";

export type Assets = Awaited<ReturnType<typeof loadAssets>>;

export async function loadAssets() {
  const load = (path: string) => Image.load(new URL(`${path}.png`, import.meta.url));
  const [rabbit, carrot, soil, sky, sun, cloud] = await Promise.all(
    ["../hello/rabbit", "art/carrot", "art/soil", "art/sky", "art/sun", "art/cloud"].map(load),
  );
  return { rabbit, carrot, soil, sky, sun, cloud };
}
