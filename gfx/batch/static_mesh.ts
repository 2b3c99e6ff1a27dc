import { largestScale, Matrix } from "../../core/math/matrix.ts";
import { MAX_PAGES, type Page, type StaticRecords } from "../gpu/frame.ts";
import { MAX_PAINTS, PAINT_FLOATS, STATIC_WORDS, StaticField } from "../gpu/layout.ts";
import type { Batch } from "./batch.ts";
import type { Patch } from "./patch.ts";
import { centred, type QuadPlace } from "./quads.ts";
import { leastScaleOf } from "./source.ts";
import { Stream } from "./stream.ts";
import { premultipliedChannels } from "./tint.ts";

/** The rest of a draw call's pages are left for the smaller levels of its images. */
const MAX_OWN_PAGES = MAX_PAGES - 2;
/** Quads and the view's anchor lie within this of the first quad, so that their differences fit 32 bits. */
const MAX_REACH = 2 ** 29;

/** A patch in a mesh, as it was when it was added. */
interface Entry {
  readonly index: number;
  readonly page: Page;
  readonly halfWidth: number;
  readonly halfHeight: number;
  /** The least units of the layer to a texel, among its quads. */
  leastScale: number;
}

/**
 * Quads that stay on the GPU, in their layer's coordinates. Their records count patches and not paints: those are made
 * anew in each frame, so they are never out of date.
 */
export class StaticMesh implements StaticRecords {
  count = 0;
  obsolete = false;
  readonly #batch: Batch;
  readonly #stream = new Stream(32 * STATIC_WORDS);
  readonly #entries = new Map<Patch, Entry>();
  readonly #pages = new Set<Page>();
  /** What the records' whole numbers count from. */
  #baseX = 0;
  #baseY = 0;

  constructor(batch: Batch) {
    this.#batch = batch;
  }

  get words(): Int32Array<ArrayBuffer> {
    return this.#stream.words.subarray(0, this.#stream.length);
  }

  /** False once an image has another size, or has moved to another page, as painting on it or losing the device makes it. */
  get valid(): boolean {
    for (const [patch, { page, halfWidth, halfHeight }] of this.#entries) {
      const sameSize = patch.halfWidth === halfWidth && patch.halfHeight === halfHeight;
      if (!sameSize || patch.bitmap.destroyed || patch.bitmap.slotIn(this.#batch).page !== page) return false;
    }
    return true;
  }

  /** Returns false, and adds nothing, if the quad needs another mesh. The first one always fits. */
  add(patch: Patch, at: QuadPlace): boolean {
    const { x, y, rotation, scaleX, scaleY, tint } = centred(patch, at);
    if (this.count === 0) {
      this.#baseX = Math.floor(x);
      this.#baseY = Math.floor(y);
    }
    const isNear = Math.abs(x - this.#baseX) < MAX_REACH && Math.abs(y - this.#baseY) < MAX_REACH;
    const entry = isNear ? this.#entryOf(patch) : undefined;
    if (!entry) return false;

    const halfWidth = patch.halfWidth * scaleX;
    const halfHeight = patch.halfHeight * scaleY;
    const texelsAcross = patch.turned ? patch.height : patch.width;
    const texelsDown = patch.turned ? patch.width : patch.height;
    const scale = 2 * Math.min(Math.abs(halfWidth) / texelsAcross, Math.abs(halfHeight) / texelsDown);
    entry.leastScale = Math.min(entry.leastScale, scale);

    const start = this.#stream.append(STATIC_WORDS);
    const { floats, words } = this.#stream;
    floats[start + StaticField.acrossX] = Math.cos(rotation) * halfWidth;
    floats[start + StaticField.acrossY] = Math.sin(rotation) * halfWidth;
    floats[start + StaticField.downX] = -Math.sin(rotation) * halfHeight;
    floats[start + StaticField.downY] = Math.cos(rotation) * halfHeight;
    floats[start + StaticField.fractionX] = x - Math.floor(x);
    floats[start + StaticField.fractionY] = y - Math.floor(y);
    floats[start + StaticField.snapX] = rotation === 0 ? patch.snapX : -1;
    floats[start + StaticField.snapY] = rotation === 0 ? patch.snapY : -1;
    words[start + StaticField.wholeX] = Math.floor(x) - this.#baseX;
    words[start + StaticField.wholeY] = Math.floor(y) - this.#baseY;
    words[start + StaticField.tint] = tint;
    words[start + StaticField.paint] = entry.index;
    this.count++;
    return true;
  }

  /** Draws it with the current transform and colour, in a draw call of its own. */
  draw(): void {
    const batch = this.#batch;
    const { a, b, c, d, e, f, clip, color } = batch.state.now;
    const view = new Matrix(a, b, c, d, e, f);
    if (!Number.isFinite(1 / view.determinant)) return;

    // The large numbers cancel here, in doubles.
    const clipCentre = { x: (clip.left + clip.right) / 2, y: (clip.top + clip.bottom) / 2 };
    const seen = view.invert().apply(clipCentre);
    const anchor = [withinReach(seen.x - this.#baseX), withinReach(seen.y - this.#baseY)] as const;
    const origin = view.apply({ x: this.#baseX + anchor[0], y: this.#baseY + anchor[1] });

    batch.makeRoom();
    batch.endDraw();
    batch.openDraw(null);
    const firstPaint = batch.paints.table.length / PAINT_FLOATS;
    const viewScale = Math.abs(view.determinant) / largestScale(view);
    for (const page of this.#pages) batch.openDraw(page);
    for (const [patch, { leastScale }] of this.#entries) {
      const shrunk = leastScale * viewScale < leastScaleOf(patch);
      batch.paints.addStatic(patch, shrunk);
    }

    const transform = [a, b, c, d, origin.x, origin.y];
    batch.draw.static = { records: this, firstPaint, anchor, transform, tint: premultipliedChannels(color) };
    batch.endDraw();
  }

  #entryOf(patch: Patch): Entry | undefined {
    const known = this.#entries.get(patch);
    if (known) return known;

    const { page } = patch.bitmap.slotIn(this.#batch);
    const hasRoomForPage = this.#pages.size < MAX_OWN_PAGES || this.#pages.has(page);
    if (this.#entries.size === MAX_PAINTS || !hasRoomForPage) return;

    const { halfWidth, halfHeight } = patch;
    const entry = { index: this.#entries.size, page, halfWidth, halfHeight, leastScale: Infinity };
    this.#entries.set(patch, entry);
    this.#pages.add(page);
    return entry;
  }
}

function withinReach(offset: number): number {
  return Math.round(Math.min(2 * MAX_REACH, Math.max(-2 * MAX_REACH, offset)));
}
