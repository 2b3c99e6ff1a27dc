import { checkFinite } from "../../core/check.ts";
import { RANGES, type Ranges } from "../../core/ranges.ts";
import { snapOddSize } from "../batch/boxes.ts";
import type { Graphics } from "../graphics.ts";
import { BATCH } from "../internal.ts";
import { fillWithPattern } from "../shapes/draw_mesh.ts";
import type { Skin } from "../types.ts";

/**
 * A rectangle covered with copies of an image, from its top-left corner. It is one quad, however large.
 *
 * ```ts
 * import { Image, TiledSkin } from "@leveret/engine";
 *
 * using cloud = new Image("cloud", 64, 64);
 * const sky = new TiledSkin(cloud, 800, 200);
 * sky.offsetX -= 2; // Scrolls it to the left.
 * ```
 */
export class TiledSkin implements Skin {
  /** @ignore Internal. */
  static readonly [RANGES]: Ranges = { width: "notNegative", height: "notNegative" };

  /** An image, or a region of one. */
  tile: Skin;
  /** The width to cover. */
  width: number;
  /** The height to cover. */
  height: number;
  /** Moves the pattern to the right. */
  offsetX = 0;
  /** Moves the pattern down. */
  offsetY = 0;

  /** Takes the tile and the size to cover. */
  constructor(tile: Skin, width: number, height: number) {
    this.tile = tile;
    this.width = width;
    this.height = height;
  }

  /** Draws it centred on the origin. */
  render(g: Graphics): void {
    const width = checkFinite("A tiled skin's width", this.width);
    const height = checkFinite("A tiled skin's height", this.height);
    const x = this.offsetX - width / 2;
    const y = this.offsetY - height / 2;
    g.push();
    snapOddSize(g[BATCH].state.now, width, height);
    g.translate(x, y);
    fillWithPattern(g[BATCH], this.tile, { x: -this.offsetX, y: -this.offsetY, width, height });
    g.pop();
  }
}
