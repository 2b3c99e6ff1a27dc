import type { Matrix } from "../../core/math/matrix.ts";
import type { Color } from "../color.ts";
import type { GraphicsStats } from "../types.ts";
import { unpremultiply } from "./alpha.ts";
import type { Page, Slot } from "./atlas.ts";
import type { Bitmap } from "./bitmap.ts";
import { DrawState } from "./draw_state.ts";
import { Flag, LAST_SIMPLE_MODE, Mode, PAINT_FLOATS } from "./paint.ts";
import type { Draw, Pass } from "./pass.ts";
import type { Patch } from "./patch.ts";
import type { Renderer } from "./renderer.ts";
import type { Texture } from "./texture.ts";
import { VertexStream } from "./vertex_stream.ts";

/**
 * Records drawing, in order, as passes and draw calls over one vertex stream. Whoever appends quads first asks
 * for a paint, which also makes sure that the open draw call suits it.
 */
export class Batch {
  readonly state: DrawState = new DrawState();
  readonly stream: VertexStream = new VertexStream();
  /** The bitmaps that have a place on this batch's device. */
  readonly bitmaps: Set<Bitmap> = new Set();
  stats: GraphicsStats = { drawCalls: 0, quads: 0, textureBytes: 0, bufferBytes: 0 };

  #drawCalls = 0;
  #quads = 0;
  #renderer: Renderer | null;
  #passes: Pass[] = [];
  #pass: Pass | undefined;
  #draw: Draw | undefined;
  #released: Pick<Slot, "free">[] = [];
  #solidStamp: object | null = null;
  #solidTag = 0;

  constructor(renderer: Renderer) {
    this.#renderer = renderer;
  }

  get renderer(): Renderer {
    this.checkAlive();
    return this.#renderer!;
  }

  checkAlive(): void {
    if (!this.#renderer) throw new Error("Cannot use a game that has been destroyed; make another with Game.create");
  }

  /** Gives a patch a paint in the current draw call. */
  admit(patch: Patch): void {
    patch.tag = this.#addPatchPaint(patch, 0) << 2;
    patch.stamp = this.state.stamp;
  }

  /** The tag of a paint that lays a patch over the target. `toTexels` takes pixels of the target. */
  mappedTag(patch: Patch, toTexels: Matrix, flags: number): number {
    const row = this.#addPatchPaint(patch, Flag.mapped | flags);
    const { a, b, c, d, e, f } = toTexels;
    this.stream.paints.set([a, b, c, d, e, f], row * PAINT_FLOATS + 4);
    return row << 2;
  }

  /** The tag of a paint that is the vertex colour alone. */
  solidTag(): number {
    if (this.#solidStamp !== this.state.stamp) {
      this.#solidTag = this.#addPaint(null, Mode.solid, 0, 0, 1, 1) << 2;
      this.#solidStamp = this.state.stamp;
    }
    return this.#solidTag;
  }

  /** Asks for smooth edges in the pass of the last paint. */
  markShape(): void {
    this.#pass!.hasShapes = true;
  }

  /** Sets the whole of the current target to a colour, whatever the clip. */
  clear(color: Color): void {
    this.#beginPass(color);
  }

  /** Frees GPU memory once no recorded drawing can need it. */
  release(slot: Pick<Slot, "free">): void {
    this.state.invalidate();
    if (this.#passes.length === 0) slot.free();
    else this.#released.push(slot);
  }

  /** Submits what has been recorded. Drawing may go on afterwards. */
  flush(present?: { from: Texture; to: GPUTexture }): void {
    const { renderer, stream } = this, passes = this.#passes;
    if (passes.length === 0 && !present) return;
    this.#endDraw();
    this.#passes = [];
    this.#pass = undefined;
    this.#quads += stream.quadCount;
    for (const pass of passes) this.#drawCalls += pass.draws.length;
    try {
      renderer.submit(stream, passes, present);
    } finally {
      stream.reset();
      for (const slot of this.#released.splice(0)) slot.free();
    }
  }

  /** Sets `stats` to what was submitted since the last call. */
  countFrame(): void {
    const { textures, buffers } = this.renderer;
    this.stats = {
      drawCalls: this.#drawCalls,
      quads: this.#quads,
      textureBytes: textures.bytes,
      bufferBytes: buffers.bytes,
    };
    this.#drawCalls = this.#quads = 0;
  }

  /** A texture's pixels with straight alpha, as they are after all that has been recorded so far. */
  async read(texture: Texture): Promise<ImageData> {
    const { textures, errors } = this.renderer;
    this.flush();
    const data = await textures.read(texture);
    errors.check();
    unpremultiply(data);
    return new ImageData(data, texture.width, texture.height);
  }

  destroy(): void {
    const renderer = this.#renderer;
    this.#renderer = null;
    for (const bitmap of this.bitmaps) bitmap.forget(this);
    this.bitmaps.clear();
    this.#endDraw();
    this.#passes = [];
    this.#pass = undefined;
    renderer?.destroy();
  }

  #addPatchPaint({ bitmap, x, y, width, height }: Patch, flags: number): number {
    const slot = bitmap.slotIn(this), { texture } = slot.page;
    // The smaller levels mix neighbouring regions, so only whole images use them.
    const mipmapped = bitmap.mode === Mode.linear && texture.levels.length > 1 &&
      width === texture.width && height === texture.height;
    const mode = (mipmapped ? Mode.mipmapped : bitmap.mode) | flags;
    const row = this.#addPaint(slot.page, mode, slot.x + x, slot.y + y, width, height);
    if (mipmapped && texture.staleMipmaps) {
      texture.staleMipmaps = false;
      this.#pass!.mipmaps.push(texture);
    }
    return row;
  }

  #addPaint(page: Page | null, mode: number, x: number, y: number, width: number, height: number): number {
    const draw = this.#drawFor(page);
    draw.general ||= mode > LAST_SIMPLE_MODE;
    const row = this.stream.addPaint();
    const { paints } = this.stream, { target } = this.#pass!, at = row * PAINT_FLOATS;
    paints[at] = x;
    paints[at + 1] = y;
    paints[at + 2] = paints[at + 4] = width;
    paints[at + 3] = paints[at + 7] = height;
    paints[at + 5] =
      paints[at + 6] =
      paints[at + 8] =
      paints[at + 9] =
        0;
    paints[at + 10] = mode;
    paints[at + 12] = 2 / target.width;
    paints[at + 13] = -2 / target.height;
    return row;
  }

  /** The open draw call if it can take a quad from `page` in the current state, or else a new one. */
  #drawFor(page: Page | null): Draw {
    const { blend, clip, target } = this.state.now;
    if (this.#pass?.target !== target.texture) this.#beginPass(null);
    const open = this.#draw;
    if (open?.blend === blend && open.clip === clip && (!page || (open.page ??= page) === page)) return open;
    this.#endDraw();
    const first = this.stream.quadCount;
    return this.#draw = { first, end: first, page, blend, clip, general: false };
  }

  #beginPass(clear: Color | null): void {
    this.checkAlive();
    this.#endDraw();
    const target = this.state.now.target.texture;
    target.staleMipmaps = true;
    this.#passes.push(this.#pass = { target, clear, mipmaps: [], draws: [], hasShapes: false });
  }

  #endDraw(): void {
    const draw = this.#draw;
    if (draw && (draw.end = this.stream.quadCount) > draw.first) this.#pass!.draws.push(draw);
    this.#draw = undefined;
    this.state.stamp = {};
  }
}
