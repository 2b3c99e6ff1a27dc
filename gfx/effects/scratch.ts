import type { Texture } from "../gpu/frame.ts";
import type { Graphics } from "../graphics.ts";
import { Image } from "../image/image.ts";
import { BATCH, PATCH, STATE } from "../internal.ts";
import type { Size } from "../window/view.ts";

/**
 * A transparent image of `pixels`, drawn at `size`, on which `paint` has drawn with the origin at its centre. It
 * lasts until the state that is current now is popped.
 */
export function paintScratch(g: Graphics, pixels: Size, size: Size, paint: () => void): Image {
  const state = g[STATE];
  const { depth, floor } = state;
  const { width, height } = size;
  const texture = g[BATCH].borrow(pixels.width, pixels.height);
  const image = imageOfTexture(g, texture);
  image.setDimensions(width, height);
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

/** An image that shows a texture until the state that is current now is popped. */
export function imageOfTexture(g: Graphics, texture: Texture): Image {
  const image = new Image("an effect's source", texture.width, texture.height);
  image[PATCH].bitmap.adopt(g[BATCH], texture);
  g[STATE].untilPopped(() => image.destroy());
  return image;
}

/** The size of an image's stored pixels. */
export function pixelsOf(image: Image): Size {
  return { width: image.textureWidth, height: image.textureHeight };
}
