import { show } from "../../core/check.ts";
import type { Image } from "../../gfx/image/image.ts";
import type { Skin } from "../../gfx/types.ts";

/** How an image is cut into frames or tiles. */
export interface GridOptions {
  /** The width of a frame. */
  width: number;
  /** The height of a frame. The default is its width. */
  height?: number;
  /** The pixels above and to the left of the first frame. */
  margin?: number;
  /** The pixels between frames. */
  spacing?: number;
}

/** `caller` is the name of the function that was given the two. */
export function checkGridArguments(caller: string, image: Image, options: GridOptions): void {
  if (typeof image?.region !== "function") {
    throw new TypeError(`${caller} cuts up an Image, but got ${show(image)}; get one with await Image.load(file)`);
  }
  if (typeof options !== "object" || options === null || options instanceof Promise) {
    throw new TypeError(`${caller} needs options such as { width: 16 }, but got ${show(options)}`);
  }
}

/** As many rectangles as fit in an image, numbered along the rows from 0. */
export function cutGrid(
  image: Image,
  { width, height, margin, spacing }: Required<GridOptions>,
): { count: number; region(index: number): Skin } {
  const countAlong = (imageSide: number, frameSide: number) => {
    // The last frame needs no spacing after it.
    const room = imageSide - margin + spacing;
    return Math.max(0, Math.floor(room / (frameSide + spacing)));
  };
  const columns = countAlong(image.width, width);
  const rows = countAlong(image.height, height);

  return {
    count: columns * rows,
    region(index) {
      const column = index % columns;
      const row = Math.floor(index / columns);
      const x = margin + column * (width + spacing);
      const y = margin + row * (height + spacing);
      return image.region(x, y, width, height);
    },
  };
}
