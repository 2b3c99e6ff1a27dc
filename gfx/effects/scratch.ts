import type { Graphics } from "../graphics.ts";
import { Image } from "../image/image.ts";
import { BATCH, PATCH, STATE } from "../internal.ts";
import type { Size } from "../window/view.ts";

/**
 * A transparent image of `pixels`, drawn at `size`, on which `paint` has drawn with the origin at its centre. It
 * lasts until the state that is current now is popped.
 */
export function paintScratch(g: Graphics, pixels: Size, size: Size, paint: () => void): Image {
  const batch = g[BATCH], state = g[STATE], { depth, floor } = state, { width, height } = size;
  const texture = batch.borrow(pixels.width, pixels.height),
    image = new Image("an effect's source", pixels.width, pixels.height);
  image.setDimensions(width, height);
  image[PATCH].bitmap.adopt(batch, texture);
  state.untilPopped(() => image.destroy());
  state.push();
  try {
    state.floor = state.depth;
    state.aim({ texture, width, height });
    g.painter.wipe();
    g.translate(width / 2, height / 2);
    paint();
  } finally {
    state.floor = floor;
    state.popTo(depth);
  }
  return image;
}

/** The size of an image's stored pixels. */
export function pixelsOf(image: Image): Size {
  return { width: image.textureWidth, height: image.textureHeight };
}
