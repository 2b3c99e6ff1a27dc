// The ways of drawing many quads. QuadPainter, with QuadList and TriangleMesh, is the public one. placed.ts draws one
// skin at a place, and quad_run.ts draws sprites a run at a time. All of them end in the batch's records.

import { checkFinite, checkInteger, show } from "../../core/check.ts";
import { Matrix } from "../../core/math/matrix.ts";
import { appendBox, appendOnPixels } from "../batch/boxes.ts";
import { appendMany } from "../batch/many_quads.ts";
import { appendTriangles } from "../batch/meshes.ts";
import type { Patch } from "../batch/patch.ts";
import type { Snapshot } from "../batch/snapshot.ts";
import { Color } from "../color.ts";
import { drawBackdrop } from "../effects/cover.ts";
import type { Graphics } from "../graphics.ts";
import { checkSkin } from "../image/check_skin.ts";
import { patchOf, rectangleOf } from "../image/region.ts";
import { BATCH, STATE } from "../internal.ts";
import type { Placement, Skin } from "../types.ts";
import { checkPlacement, quadOf } from "./placed.ts";
import { QuadList } from "./quad_list.ts";
import { checkMesh, type TriangleMesh } from "./triangle_mesh.ts";

/** An upright box by its sides. Swapping two mirrors what is drawn in it. */
export interface Sides {
  /** The x of the picture's left side. */
  readonly left: number;
  /** The y of its top. */
  readonly top: number;
  /** The x of its right side. */
  readonly right: number;
  /** The y of its bottom. */
  readonly bottom: number;
}

/**
 * Appends quads and triangles, for things of your own that draw a great many: it is what the engine's text, tiles and
 * particles use. All of it takes the current transform, colour, blend mode, clip and shader, and shares draw calls
 * with sprites. Any skin works, and images and their regions are the fastest.
 *
 * ```ts
 * import { Game, type Graphics, Image } from "@leveret/engine";
 *
 * using game = await Game.create({ headless: true });
 * const ribbon = new Image("ribbon", 32, 8);
 * const positions = [0, 0, 0, 8, 40, 10, 40, 18];
 * const uvs = [0, 0, 0, 1, 1, 0, 1, 1];
 * game.world.add({ render: (g: Graphics) => g.quads.drawMesh(ribbon, { positions, uvs }) });
 * game.step();
 * ```
 */
export class QuadPainter {
  readonly #g: Graphics;
  /** Sides of one class, whatever the game's are. */
  readonly #sides = { left: 0.5, top: 0.5, right: 0.5, bottom: 0.5 };

  /** @ignore Internal. */
  constructor(g: Graphics) {
    this.#g = g;
  }

  /**
   * Stretches a skin over a box. Boxes that share a side never show a gap, under any transform. `transposed` first
   * swaps the skin's x and y, which with mirroring gives every quarter turn.
   */
  drawIn(skin: Skin, sides: Sides, transposed = false): void {
    if (typeof sides !== "object") {
      throw new TypeError(`drawIn needs a box, but got ${show(sides)}; pass { left, top, right, bottom }`);
    }
    const box = this.#sides;
    box.left = sides.left;
    box.top = sides.top;
    box.right = sides.right;
    box.bottom = sides.bottom;
    if (!Number.isFinite(box.left + box.top + box.right + box.bottom)) checkSides(sides);

    const batch = this.#g[BATCH];
    const patch = quadOf(skin);
    if (!patch || !fillsBox(patch, skin)) return this.#drawStretched(skin, box, transposed);
    const { now } = batch.state;
    if (coversClip(now, box)) drawBackdrop(this.#g, patch, box, transposed);
    else appendBox(batch, patch, box, now.tint, transposed);
  }

  /** Draws a skin at its own size with its top-left corner at a pixel of the target, whatever the transform. See `g.matrix`. */
  drawOnPixels(skin: Skin, left: number, top: number): void {
    if (!Number.isFinite(left + top)) checkSides({ left, top, right: left, bottom: top });
    const g = this.#g;
    const { now } = g[STATE];
    const patch = quadOf(skin);
    if (patch && fillsBox(patch, skin)) return appendOnPixels(g[BATCH], patch, left, top, now.tint);

    const { width, height } = checkSkin("What is drawn", skin);
    g.push();
    now.setTransform(1, 0, 0, 1, left, top);
    g.draw(skin, { x: width / 2, y: height / 2 });
    g.pop();
  }

  /** Draws a skin at each place of a list, as `g.draw` would. */
  drawMany(skin: Skin, list: QuadList): void {
    if (!(list instanceof QuadList)) {
      throw new TypeError(`drawMany needs a QuadList, but got ${show(list)}; use QuadList.create`);
    }
    checkInteger("A quad list's count", list.count, 0, list.capacity);
    const patch = quadOf(skin);
    if (patch) {
      const drawn = appendMany(this.#g[BATCH], patch, list, list.count);
      if (drawn < list.count) checkPlacement(placementIn(list, drawn));
      return;
    }
    // The skin may fill the same list while it draws.
    const placements = Array.from({ length: list.count }, (_, i) => placementIn(list, i));
    for (const placement of placements) this.#g.draw(skin, placement);
  }

  /**
   * Draws triangles with an image, a region or a frame of a sheet stretched over them, or with null in their colours
   * alone. Only those without an image get smoothed edges, as shapes do.
   */
  drawMesh(image: Skin | null, mesh: TriangleMesh): void {
    const batch = this.#g[BATCH];
    const patch = image === null ? null : patchOf(image, "on a mesh");
    const triangles = checkMesh(mesh, patch !== null);
    if (image && triangles.repeat) rectangleOf(image, "on a mesh that repeats");
    const inSight = appendTriangles(batch, patch, triangles);
    if (inSight && !patch) batch.pass.hasShapes = true;
  }

  #drawStretched(skin: Skin, { left, top, right, bottom }: Sides, transposed: boolean): void {
    const g = this.#g;
    const { width, height } = checkSkin("What is drawn", skin);
    if (width === 0 || height === 0) return;

    const boxWidth = right - left;
    const boxHeight = bottom - top;
    const toBox = transposed
      ? new Matrix(0, boxHeight / width, boxWidth / height, 0, left, top)
      : new Matrix(boxWidth / width, 0, 0, boxHeight / height, left, top);
    g.push();
    g.transform(toBox);
    g.draw(skin, { x: width / 2, y: height / 2 });
    g.pop();
  }
}

/** A trimmed frame covers only a part of its skin's box. */
function fillsBox(patch: Patch, skin: Skin): boolean {
  return patch.offsetX === 0 && patch.offsetY === 0 && patch.halfWidth * 2 === skin.width &&
    patch.halfHeight * 2 === skin.height;
}

/** Whether an upright, unmirrored box covers the centre of every pixel that can be drawn on. */
function coversClip({ a, b, c, d, e, f, clip }: Snapshot, box: Sides): boolean {
  return a * box.left + e < clip.left + 0.5 && a * box.right + e > clip.right - 0.5 &&
    d * box.top + f < clip.top + 0.5 && d * box.bottom + f > clip.bottom - 0.5 && b === 0 && c === 0;
}

function checkSides(sides: Sides): void {
  for (const side of ["left", "top", "right", "bottom"] as const) checkFinite(`The ${side} of a box`, sides[side]);
}

function placementIn(list: QuadList, i: number): Placement {
  const channel = (shift: number) => ((list.colors[i] >>> shift) & 255) / 255;
  return {
    x: list.x[i],
    y: list.y[i],
    rotation: list.rotation[i],
    scaleX: list.scaleX[i],
    scaleY: list.scaleY[i],
    color: new Color(channel(0), channel(8), channel(16), channel(24)),
  };
}
