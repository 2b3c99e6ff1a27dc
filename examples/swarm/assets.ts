import { Image } from "@leveret/engine";

const IMAGES = [
  "player",
  "beetle",
  "wasp",
  "brute",
  "shot",
  "glow",
  "ring",
  "fence",
  "heart",
  "again",
  "floor",
  "sky",
] as const;

export type Assets = Record<typeof IMAGES[number], Image>;

export async function loadAssets(): Promise<Assets> {
  const load = async (name: string) => [name, await Image.load(new URL(`art/${name}.png`, import.meta.url))];
  return Object.fromEntries(await Promise.all(IMAGES.map(load)));
}
