import type { Matrix } from "../../core/math/matrix.ts";
import type { Affine } from "../../geom/area/figure.ts";
import { type Color, premultipliedChannels } from "../color.ts";
import type { GraphicsStats } from "../types.ts";
import { unpremultiply } from "./alpha.ts";
import type { Page, Slot } from "./atlas.ts";
import type { Bitmap } from "./bitmap.ts";
import { DrawState } from "./draw_state.ts";
import { Flag, LAST_SIMPLE_MODE, Mode, PAINT_FLOATS } from "./paint.ts";
import type { Draw, Pass } from "./pass.ts";
import type { Patch } from "./patch.ts";
import type { Renderer } from "./renderer.ts";
import type { StillMesh } from "./still_mesh.ts";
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

  get destroyed(): boolean {
    return this.#renderer === null;
  }

  checkAlive(): void {
    if (this.destroyed) throw new Error("Cannot use a game that has been destroyed; make another with Game.create");
  }

  /** Gives a patch a paint in the current draw call. `shrunk` says whether it may be drawn smaller than it is. */
  admit(patch: Patch, shrunk: boolean): void {
    const { state } = this;
    const row = this.#addPatchPaint(patch, 0, shrunk), { width, height } = patch;
    patch.tag = patch.turned ? this.#map(row, { a: 0, b: height, c: -width, d: 0, e: width, f: 0 }) : row << 2;
    // The paint will not do for the next draw if that may need mipmaps, or other values of a shader's uniforms.
    const skippedMipmaps = !shrunk && this.#draw!.page!.texture.levels.length > 1 && isWhole(patch);
    patch.stamp = skippedMipmaps || state.now.program ? null : state.stamp;
  }

  /** The tag of a paint that lays a patch over the target. `toTexels` takes pixels of the target. */
  mappedTag(patch: Patch, toTexels: Matrix, flags: number): number {
    const { a, b, c, d } = toTexels;
    return this.#map(
      this.#addPatchPaint(patch, Flag.mapped | flags, Math.max(a * a + b * b, c * c + d * d) > 1.001),
      toTexels,
    );
  }

  /** The tag of a gradient. Each stop is a premultiplied colour and an offset. */
  gradientTag(mode: number, toGradient: Matrix, stops: readonly number[][]): number {
    const { stream } = this, row = this.#addPaint(null, mode | Flag.mapped, 0, 0, 1, 1);
    for (const stop of stops) {
      const at = stream.addPaint() * PAINT_FLOATS;
      stream.paints.set(stop, at);
    }
    stream.paints[row * PAINT_FLOATS + 11] = stops.length;
    return this.#map(row, toGradient);
  }

  /** The tag of a paint that is the vertex colour alone. */
  solidTag(): number {
    const { clip, program } = this.state.now;
    if (program) {
      // A shader gets the visible area as its image.
      const row = this.#addPaint(null, Mode.solid | Flag.mapped, 0, 0, clip.right - clip.left, clip.bottom - clip.top);
      return this.#map(row, { a: 1, b: 0, c: 0, d: 1, e: -clip.left, f: -clip.top });
    }
    if (this.#solidStamp !== this.state.stamp) {
      this.#solidTag = this.#addPaint(null, Mode.solid, 0, 0, 1, 1) << 2;
      this.#solidStamp = this.state.stamp;
    }
    return this.#solidTag;
  }

  /** Draws a mesh with the current transform and colour, in a draw call of its own. */
  drawStill(mesh: StillMesh): void {
    const { now } = this.state, [red, green, blue, alpha] = premultipliedChannels(now.color);
    this.#endDraw();
    const row = this.#addPaint(mesh.page, Mode.solid, red, green, blue, alpha);
    this.#map(row, now);
    for (const patch of mesh.patches.keys()) this.admit(patch, true);
    this.#draw!.still = { mesh, row };
    this.#quads += mesh.stream.quadCount;
    this.#endDraw();
  }

  /** Asks for smooth edges in the pass of the last paint. */
  markShape(): void {
    this.#pass!.hasShapes = true;
  }

  /** Sets the whole of the current target to a colour, whatever the clip. */
  clear(color: Color): void {
    this.#beginPass(color);
  }

  /** A scratch texture, which goes back when the state that is current now is popped. */
  borrow(width: number, height: number): Texture {
    const { pool } = this.renderer, texture = pool.take(width, height);
    this.state.untilPopped(() => pool.give(texture));
    return texture;
  }

  /** Frees GPU memory once no recorded drawing can need it. */
  release(slot: Pick<Slot, "free">): void {
    this.state.invalidate();
    if (this.#passes.length === 0) slot.free();
    else this.#released.push(slot);
  }

  /** Submits what has been recorded. Drawing may go on afterwards. */
  flush(present?: { from: Texture; to: GPUTexture }): void {
    const { renderer, stream } = this;
    if (this.#passes.length === 0 && !present) return;
    const passes = this.#takePasses();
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
    const { textures, buffers, stills } = this.renderer;
    this.stats = {
      drawCalls: this.#drawCalls,
      quads: this.#quads,
      textureBytes: textures.bytes,
      bufferBytes: buffers.bytes + stills.bytes,
    };
    this.#drawCalls = this.#quads = 0;
  }

  /** A texture's pixels with straight alpha, as they are after all that has been recorded so far. */
  async read(texture: Texture): Promise<ImageData> {
    const { renderer } = this;
    this.flush();
    const data = await renderer.read(texture);
    unpremultiply(data);
    return new ImageData(data, texture.width, texture.height);
  }

  /** Drops all that belongs to the current device, and carries on with another renderer or with none. */
  replaceRenderer(next: Renderer | null): void {
    const old = this.#renderer;
    this.state.reset();
    this.#renderer = next;
    for (const bitmap of this.bitmaps) bitmap.forget(this);
    this.bitmaps.clear();
    this.#takePasses();
    this.#released = [];
    this.stream.reset();
    old?.destroy();
  }

  destroy(): void {
    this.replaceRenderer(null);
  }

  #map(row: number, { a, b, c, d, e, f }: Affine): number {
    this.stream.paints.set([a, b, c, d, e, f], row * PAINT_FLOATS + 4);
    return row << 2;
  }

  #addPatchPaint(patch: Patch, flags: number, shrunk: boolean): number {
    const { bitmap, x, y, width, height } = patch, slot = bitmap.slotIn(this), { texture } = slot.page;
    if (texture === this.state.now.target.texture) {
      throw new Error(`Cannot draw ${bitmap.name} onto itself; draw a copy, from painter.copy, instead`);
    }
    // The smaller levels mix neighbouring regions, so only whole images use them.
    const mipmapped = shrunk && bitmap.mode === Mode.linear && texture.levels.length > 1 && isWhole(patch);
    const row = this.#addPaint(
      slot.page,
      (mipmapped ? Mode.mipmapped : bitmap.mode) | flags,
      slot.x + x,
      slot.y + y,
      width,
      height,
    );
    this.stream.paints[row * PAINT_FLOATS + 11] = bitmap.distanceRange;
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
    paints[at + 14] = draw.clip.left;
    paints[at + 15] = draw.clip.top;
    return row;
  }

  /** The open draw call if it can take a quad from `page` in the current state, or else a new one. */
  #drawFor(page: Page | null): Draw {
    const { blend, clip, target, program } = this.state.now;
    if (this.#pass?.target !== target.texture) this.#beginPass(null);
    const open = this.#draw, uniforms = program ? this.stream.addUniforms(program.encode()) : 0;
    const sameState = open?.blend === blend && open.clip === clip && open.program === program &&
      open.uniforms === uniforms;
    if (sameState && (!page || (open.page ??= page) === page)) return open;
    this.#endDraw();
    const first = this.stream.quadCount;
    return this.#draw = { first, end: first, page, blend, clip, program, uniforms, general: false, still: null };
  }

  #beginPass(clear: Color | null): void {
    this.checkAlive();
    const target = this.state.now.target.texture;
    if (target.destroyed) {
      throw new Error("Cannot paint on an image that has been destroyed; call finishDrawing before destroy");
    }
    this.#endDraw();
    target.staleMipmaps = true;
    this.#passes.push(this.#pass = { target, clear, mipmaps: [], draws: [], hasShapes: false });
  }

  #endDraw(): void {
    const draw = this.#draw;
    if (draw && ((draw.end = this.stream.quadCount) > draw.first || draw.still)) this.#pass!.draws.push(draw);
    this.#draw = undefined;
    this.state.stamp = {};
  }

  #takePasses(): Pass[] {
    this.#endDraw();
    this.#pass = undefined;
    return this.#passes.splice(0);
  }
}

function isWhole({ bitmap, width, height }: Patch): boolean {
  return width === bitmap.width && height === bitmap.height;
}
