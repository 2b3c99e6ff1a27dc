// Sprite sheets for both engines.

import { Image, Random, type Skin } from "@leveret/engine";
import { PIXI, pixiTexture } from "./pixi.ts";

const SIDE = 1024;
/** A frame is the middle of a cell of one colour, because PixiJS's filter reads beyond a frame. */
const CELL = 8;
const FRAME = 4;
const FRAMES_IN_A_SHEET = 64;

/** One 4×4 region, as each engine has it. */
export interface Frame {
  readonly ours: Skin;
  readonly theirs: PIXI.Texture;
}

/** The frames of some sheets of 1024×1024 pixels, in random order. */
export function sheetFrames(sheetCount: number): Frame[] {
  const random = new Random(2);
  const frames = Array.from({ length: sheetCount }, () => framesOfOneSheet(random)).flat();
  return random.shuffled(frames);
}

function framesOfOneSheet(random: Random): Frame[] {
  const pixels = new ImageData(SIDE, SIDE);
  const corners = Array.from({ length: FRAMES_IN_A_SHEET }, (_, i) => ({ x: i % 8 * 128, y: Math.floor(i / 8) * 128 }));
  for (const { x, y } of corners) {
    const rgba = [random.integer(40, 255), random.integer(40, 255), random.integer(40, 255), 255];
    for (let i = 0; i < CELL * CELL; i++) pixels.data.set(rgba, ((y + Math.floor(i / CELL)) * SIDE + x + i % CELL) * 4);
  }
  const image = Image.fromPixels("sheet", pixels);
  const { source } = pixiTexture(pixels);
  const margin = (CELL - FRAME) / 2;
  return corners.map(({ x, y }) => ({
    ours: image.region(x + margin, y + margin, FRAME, FRAME),
    theirs: new PIXI.Texture({ source, frame: new PIXI.Rectangle(x + margin, y + margin, FRAME, FRAME) }),
  }));
}
