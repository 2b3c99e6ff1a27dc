// V8 reads a field quickly only at a place in the code that has seen at most four classes. With more kinds of sprite,
// each read in shared code becomes a hash lookup, and allocates if the field holds a fraction. So each class gets its
// own compiled copy of the one function that reads a sprite's fields.

import { Placed } from "../../gfx/engine.ts";
import type { Skin } from "../../gfx/types.ts";

type Fields = Pick<Placed, "x" | "y" | "rotation" | "scaleX" | "scaleY" | "color">;

/** Copies a sprite's placement, and returns its skin, or null if it is hidden. */
export type SpriteReader = (sprite: Fields & { visible?: boolean; skin?: Skin }, to: Placed) => Skin | null;

const read: SpriteReader = (sprite, to) => {
  to.x = sprite.x;
  to.y = sprite.y;
  to.rotation = sprite.rotation;
  to.scaleX = sprite.scaleX;
  to.scaleY = sprite.scaleY;
  to.color = sprite.color;
  return sprite.visible ? sprite.skin! : null;
};

let copies = 0;

export function newReader(): SpriteReader {
  try {
    // The number keeps V8 from handing back an earlier copy. The trial catches a tool that has instrumented the code.
    const copy: SpriteReader = new Function(`return ${read} // ${copies++}`)();
    copy(new Placed(), new Placed());
    return copy;
  } catch {
    // A page's Content-Security-Policy may forbid compiling.
    return read;
  }
}
