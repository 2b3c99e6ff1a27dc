// The work that the benchmarks share.

import { encodePng, Game, Image, type Loader, Random, type Skin, Sprite, type Vertex } from "@leveret/engine";

export const WIDTH = 800;
export const HEIGHT = 600;

/** A concave star with ten corners. */
export const STAR: Vertex[] = Array.from({ length: 10 }, (_, i) => {
  const radius = i % 2 ? 9 : 20;
  return [radius * Math.cos(i * Math.PI / 5), radius * Math.sin(i * Math.PI / 5)];
});

export interface Motion {
  x: number;
  y: number;
  rotation: number;
  speedX: number;
  speedY: number;
  spin: number;
}

/** The same starting states for every engine. */
export function motions(count: number): Motion[] {
  const random = new Random(1);
  return Array.from({ length: count }, () => ({
    x: random.range(0, WIDTH),
    y: random.range(0, HEIGHT),
    rotation: random.range(0, 6),
    speedX: random.range(-90, 90),
    speedY: random.range(-90, 90),
    spin: random.range(-3, 3),
  }));
}

/** Opaque 4×4 images, each of one colour. */
export function tiles(count: number): ImageData[] {
  return Array.from({ length: count }, (_, n) => {
    const rgba = [255 - n * 37 % 200, 60 + n * 91 % 190, 40 + n * 53 % 210, 255];
    return new ImageData(Uint8ClampedArray.from({ length: 64 }, (_, i) => rgba[i % 4]), 4);
  });
}

export class Mover extends Sprite {
  speedX: number;
  speedY: number;
  spin: number;

  constructor(skin: Skin, motion: Motion) {
    super(skin, motion);
    this.speedX = motion.speedX;
    this.speedY = motion.speedY;
    this.spin = motion.spin;
  }

  update(delta: number): void {
    this.x += this.speedX * delta;
    this.y += this.speedY * delta;
    this.rotation += this.spin * delta;
    if (this.x < 0 || this.x > WIDTH) this.speedX = -this.speedX;
    if (this.y < 0 || this.y > HEIGHT) this.speedY = -this.speedY;
  }
}

/** Subclasses that each have a field and an `update` of their own, as a game's do. They are compiled from one text. */
// deno-lint-ignore no-explicit-any -- only this lets a class be extended whatever its constructor takes
export function kindsOf<T extends new (...args: any[]) => object>(Base: T, count: number): T[] {
  if (count === 1) return [Base];
  const source = (i: number) => `return class Kind${i} extends Base { own${i} = ${i}; ${Base.prototype.update} }`;
  return Array.from(
    { length: count },
    (_, i) => new Function("Base", "WIDTH", "HEIGHT", source(i))(Base, WIDTH, HEIGHT),
  );
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

/** A game whose world has its origin at the top-left corner. */
export async function emptyGame(): Promise<Game> {
  const game = await Game.create({ headless: true, width: WIDTH, height: HEIGHT });
  Object.assign(game.world.camera, { x: WIDTH / 2, y: HEIGHT / 2 });
  return game;
}

export async function spriteGame(count: number, imageCount = 1, kindCount = 1): Promise<Game> {
  const game = await emptyGame();
  const images = tiles(imageCount).map((pixels) => Image.fromPixels("tile", pixels));
  const kinds = kindsOf(Mover, kindCount);
  motions(count).forEach((motion, i) => game.world.add(new kinds[i % kindCount](images[i % imageCount], motion)));
  return game;
}

const IMAGE = encodePng(new ImageData(new Uint8ClampedArray(64 * 64 * 4).fill(200), 64));

/** A full map of 16-pixel tiles, as TMX with CSV. */
export function mapFile(side: number): Loader {
  const size = `width="${side}" height="${side}"`;
  const cells = Array.from({ length: side * side }, (_, i) => i * 7 % 16 + 1);
  const bytes = new TextEncoder().encode(`<map ${size} tilewidth="16" tileheight="16">
    <tileset firstgid="1" tilewidth="16" tileheight="16"><image source="tiles.png"/></tileset>
    <layer ${size}><data encoding="csv">${cells}</data></layer></map>`);
  const file = (reference: string, contents: Uint8Array): Loader => ({
    reference,
    bytes: () => Promise.resolve(contents),
    resolve: (name) => file(name, IMAGE),
  });
  return file("map.tmx", bytes);
}

/** What the heap and its buffers hold after a full collection. It needs --v8-flags=--expose-gc. */
export async function heapBytes(): Promise<number> {
  for (let i = 0; i < 3; i++) {
    await new Promise((resolve) => setTimeout(resolve, 20));
    Reflect.get(globalThis, "gc")();
  }
  const { heapUsed, external } = Deno.memoryUsage();
  return heapUsed + external;
}
