// V8 reads a field quickly only at a place in the code that has seen at most four classes. With more kinds of sprite,
// each read in shared code becomes a hash lookup, and allocates if the field holds a fraction. So each class gets its
// own compiled copy of the functions that read a sprite's fields. Without that, `deno task bench:peers sprites:classes`
// takes a third more CPU time.

import { type FastSkin, PACKED, Placed, QUAD, RUN } from "../../gfx/engine.ts";
import type { Skin } from "../../gfx/types.ts";

type Quad = typeof RUN["patches"][number];

interface Fields extends Pick<Placed, "x" | "y" | "rotation" | "scaleX" | "scaleY" | "color"> {
  visible?: boolean;
  skin?: FastSkin;
  render?: unknown;
}

export interface SpriteReader {
  /** Copies a sprite's placement, and returns its skin, or null if it is hidden. */
  read(sprite: Fields, to: Placed): Skin | null;
  /**
   * Copies it to a place of `RUN`, and returns its quad, or null if it is hidden. Undefined if it is not just a quad,
   * because of its skin, a field that is wrong or a `render` method of its own.
   */
  gather(sprite: Fields, index: number, usualRender: unknown): Quad | undefined;
}

/** It is compiled from its own text, so it may use nothing but its arguments. */
function makeReader(run: typeof RUN, quadKey: typeof QUAD, packedKey: typeof PACKED): SpriteReader {
  const { x: xs, y: ys, rotation: rotations, scaleX: scalesX, scaleY: scalesY, colors } = run;
  return {
    read(sprite, to) {
      to.x = sprite.x;
      to.y = sprite.y;
      to.rotation = sprite.rotation;
      to.scaleX = sprite.scaleX;
      to.scaleY = sprite.scaleY;
      to.color = sprite.color;
      return sprite.visible ? sprite.skin! : null;
    },
    gather(sprite, index, usualRender) {
      if (sprite.render !== usualRender) return undefined;
      // The first test is the quicker, and settles nearly all.
      if (sprite.visible !== true && !sprite.visible) return null;
      const { x, y, rotation, scaleX, scaleY, color, skin } = sprite;
      const packed = color?.[packedKey];
      // `render` names the field that is wrong. Here, an array would even turn text into a number.
      if (packed === undefined || !Number.isFinite(x + y + rotation + scaleX + scaleY)) return undefined;
      xs[index] = x;
      ys[index] = y;
      rotations[index] = rotation;
      scalesX[index] = scaleX;
      scalesY[index] = scaleY;
      colors[index] = packed | 0;
      return skin?.[quadKey];
    },
  };
}

let copyCount = 0;
/** A page's Content-Security-Policy may forbid compiling, and reports each attempt. */
let canCompile = true;

export function newReader(): SpriteReader {
  const make = compiledCopy(makeReader, (copy) => copy(RUN, QUAD, PACKED).read(new Placed(), new Placed()));
  return make(RUN, QUAD, PACKED);
}

/** A function compiled anew from its text, or else the original. The trial throws if a tool has instrumented the code. */
export function compiledCopy<T>(original: T, trial: (copy: T) => void): T {
  if (!canCompile) return original;
  try {
    // The number keeps V8 from handing back an earlier copy.
    copyCount++;
    const copy: T = new Function(`return ${original} // ${copyCount}`)();
    trial(copy);
    return copy;
  } catch {
    canCompile = false;
    return original;
  }
}
