// The batch records drawing, and hands it to a back end once a frame. DrawState is the transform, colour and clip.
// quads.ts, boxes.ts and meshes.ts append one record for each quad. Each record first gets a tag from Paints, which
// finds the image's place on the GPU (Bitmap, Atlas) and has the Batch open a draw call that suits it.

import { type Draw, MAX_PAGES, type Page, type Pass, type Texture } from "../gpu/frame.ts";
import type { Gpu, Presentation } from "../gpu/gpu.ts";
import { MAX_PAINTS, PAINT_FLOATS, RECORD_WORDS, Tag } from "../gpu/layout.ts";
import { TexturePool } from "../gpu/texture_pool.ts";
import { unpremultiply } from "./alpha.ts";
import { Atlas, type Slot } from "./atlas.ts";
import { Backdrops } from "./backdrops.ts";
import type { Bitmap } from "./bitmap.ts";
import { DrawState } from "./draw_state.ts";
import { Paints } from "./paints.ts";
import { Stream, UniformStream } from "./stream.ts";
import { premultipliedChannels, type Tint } from "./tint.ts";

/** With 64 MiB of vertices waiting, what has been recorded is submitted before more is added. */
const MAX_VERTEX_FLOATS = 2 ** 24;

/** What lives and dies with one device. */
interface Device {
  readonly gpu: Gpu;
  readonly atlas: Atlas;
  readonly pool: TexturePool<Texture>;
}

/** Records drawing, in order, as passes and draw calls over one stream of records. */
export class Batch {
  readonly state: DrawState = new DrawState();
  readonly records: Stream = Stream.ofRecords();
  readonly vertices: Stream = Stream.ofTexels();
  readonly paints: Paints = new Paints(this);
  readonly backdrops: Backdrops = new Backdrops();
  /** The bitmaps that have a place on this batch's device. */
  readonly bitmaps: Set<Bitmap> = new Set();
  /** Of the last finished frame. */
  stats = { drawCalls: 0, quads: 0, textureBytes: 0, bufferBytes: 0 };

  readonly #uniforms = new UniformStream();
  readonly #revisions = new WeakMap<Texture, number>();
  #device: Device | null;
  #drawCalls = 0;
  #quads = 0;
  #passes: Pass[] = [];
  #pass: Pass | undefined;
  #draw: Draw | undefined;
  #released: Pick<Slot, "free">[] = [];

  constructor(gpu: Gpu) {
    this.#device = deviceOf(gpu);
  }

  get gpu(): Gpu {
    return this.#alive().gpu;
  }

  get atlas(): Atlas {
    return this.#alive().atlas;
  }

  get destroyed(): boolean {
    return this.#device === null;
  }

  /** The draw call and the pass that the last tag is for. */
  get draw(): Draw {
    return this.#draw!;
  }

  get pass(): Pass {
    return this.#pass!;
  }

  checkAlive(): void {
    this.#alive();
  }

  /**
   * Makes sure that the open draw call can take a quad from `page` in the current state. Returns the bits that such a
   * quad's tag needs in it. Solid colours have no page, and share a call with any.
   */
  openDraw(page: Page | null): number {
    const { blend, clip, target, program, stretch } = this.state.now;
    if (this.#pass?.target !== target.texture) this.#beginPass(null);
    if (blend === "replace" || blend === "erase") this.backdrops.markNotOpaque(target.texture);
    // Over opaque pixels, adding differs from normal blending only in hiding nothing, which the shader can see to.
    const additive = blend === "add" && this.backdrops.isOpaque(target.texture, clip);
    const drawnAs = additive ? "normal" : blend;
    const uniforms = program ? this.#uniforms.add(program.encode()) : 0;

    let draw = this.#draw;
    const suits = draw?.blend === drawnAs && draw.clip === clip && draw.program === program &&
      draw.uniforms === uniforms && draw.stretch === stretch &&
      (!page || draw.pages.length < MAX_PAGES || draw.pages.includes(page));
    if (!draw || !suits) {
      this.endDraw();
      const first = this.records.length / RECORD_WORDS;
      draw = {
        first,
        end: first,
        pages: [],
        blend: drawnAs,
        clip,
        stretch,
        program,
        uniforms,
        general: false,
        usesVertices: false,
        static: null,
      };
      this.#draw = draw;
    }

    if (page && !draw.pages.includes(page)) draw.pages.push(page);
    const pageBits = page ? draw.pages.indexOf(page) << Tag.pageShift : 0;
    const additiveBit = additive ? Tag.additive : 0;
    return pageBits | additiveBit;
  }

  endDraw(): void {
    const draw = this.#draw;
    this.#draw = undefined;
    this.state.invalidate();
    if (!draw) return;

    draw.end = this.records.length / RECORD_WORDS;
    if (draw.end === draw.first && !draw.static) return;
    this.#pass!.draws.push(draw);
    this.#drawCalls++;
    this.#quads += draw.static?.records.count ?? draw.end - draw.first;
  }

  /** Submits if the tables are full. Call it before asking for a tag. */
  makeRoom(): void {
    const paintsAreFull = this.paints.table.length >= MAX_PAINTS * PAINT_FLOATS;
    if (paintsAreFull || this.vertices.length >= MAX_VERTEX_FLOATS) this.flush();
  }

  /** Sets the whole of the current target to a colour, whatever the clip. */
  clear(color: Tint): void {
    const { texture } = this.state.now.target;
    this.#beginPass(premultipliedChannels(color));
    const whole = { left: 0, top: 0, right: texture.width, bottom: texture.height };
    this.backdrops.markReplaced(texture, whole, color.alpha === 1);
  }

  /** Call when a texture is about to be drawn on. */
  noteChange(texture: Texture): void {
    texture.staleMipmaps = true;
    this.#revisions.set(texture, this.revisionOf(texture) + 1);
  }

  /** A number that changes whenever a texture is drawn on. */
  revisionOf(texture: Texture): number {
    return this.#revisions.get(texture) ?? 0;
  }

  /** A scratch texture, which goes back when the state that is current now is popped. */
  borrow(width: number, height: number): Texture {
    const { pool } = this.#alive();
    const texture = pool.take(width, height);
    this.state.untilPopped(() => pool.give(texture));
    return texture;
  }

  /** Frees GPU memory once no recorded drawing can need it. */
  release(slot: Pick<Slot, "free">): void {
    this.paints.invalidate();
    if (this.#passes.length === 0) slot.free();
    else this.#released.push(slot);
  }

  /** Submits what has been recorded. Drawing may go on afterwards. */
  flush(presentation?: Presentation): void {
    const { gpu, pool } = this.#alive();
    if (this.#passes.length === 0 && !presentation) return;
    this.endDraw();

    const { records, vertices } = this;
    const frame = { passes: this.#passes, records, vertices, paints: this.paints.table, uniforms: this.#uniforms };
    try {
      gpu.submit(frame, presentation);
      pool.trim();
    } finally {
      this.#startOver();
      for (const slot of this.#released.splice(0)) slot.free();
    }
  }

  /** Sets `stats` to what was submitted since the last call. */
  countFrame(): void {
    const { textureBytes, bufferBytes } = this.gpu;
    this.stats = { drawCalls: this.#drawCalls, quads: this.#quads, textureBytes, bufferBytes };
    this.#drawCalls = 0;
    this.#quads = 0;
  }

  /** A texture's pixels with straight alpha, as they are after all that has been recorded so far. */
  async read(texture: Texture): Promise<ImageData> {
    this.flush();
    const data = await this.gpu.read(texture);
    unpremultiply(data);
    return new ImageData(data, texture.width, texture.height);
  }

  /** Drops all that belongs to the current device, and carries on with another or with none. */
  replaceGpu(next: Gpu | null): void {
    const old = this.#device;
    this.state.reset();
    this.#device = next && deviceOf(next);
    for (const bitmap of this.bitmaps) bitmap.forget(this);
    this.bitmaps.clear();
    this.#released = [];
    this.#startOver();
    old?.gpu.destroy();
  }

  destroy(): void {
    this.replaceGpu(null);
  }

  #alive(): Device {
    if (this.#device) return this.#device;
    throw new Error("Cannot use a game that has been destroyed; make another with Game.create");
  }

  #beginPass(clear: readonly number[] | null): void {
    this.checkAlive();
    const target = this.state.now.target.texture;
    if (target.destroyed) {
      throw new Error("Cannot paint on an image that has been destroyed; call finishDrawing before destroy");
    }
    this.endDraw();
    this.noteChange(target);
    this.#pass = { target, clear, mipmaps: [], draws: [], hasShapes: false };
    this.#passes.push(this.#pass);
  }

  #startOver(): void {
    this.#passes = [];
    this.#pass = undefined;
    this.#draw = undefined;
    for (const stream of [this.records, this.vertices, this.paints.table, this.#uniforms]) stream.length = 0;
    this.paints.invalidate();
    this.backdrops.clear();
  }
}

function deviceOf(gpu: Gpu): Device {
  const pool = new TexturePool(
    (width, height) => gpu.createTexture("a scratch texture", width, height),
    (texture) => gpu.destroyTexture(texture),
  );
  return { gpu, atlas: new Atlas(gpu), pool };
}
