// The back end on WebGL2, for browsers without WebGPU. It draws the same frames with the same shader, as GLSL (glsl.ts).
// `submit` uploads a frame's arrays (FrameBuffers), and draws each pass on a texture (Textures). Between passes,
// blending, the scissor and the vertex attributes are off. context.ts deals with a context that is lost.

import { BLEND_FACTORS, type BlendFactor } from "../blending.ts";
import type { Draw, Frame, Pass, Texture } from "../frame.ts";
import type { Gpu, Presentation, ProgramProblem } from "../gpu.ts";
import { featuresOf } from "../shader/features.ts";
import { TexturePool } from "../texture_pool.ts";
import { Blitter } from "./blitter.ts";
import { contextOf, ContextWatch } from "./context.ts";
import { FrameBuffers } from "./frame_buffers.ts";
import type { Gl, GlCanvas, GlObject } from "./gl.ts";
import { Programs } from "./programs.ts";
import { bindToUnit, type GlTexture, own, Textures, Unit } from "./textures.ts";
import { widen } from "./variants.ts";

const SAMPLES = 4;
const CORNERS = 4;
/** Errors are asked for once in this many submits. */
const ERROR_INTERVAL = 120;

const FACTOR_NAMES = {
  "zero": "ZERO",
  "one": "ONE",
  "dst": "DST_COLOR",
  "one-minus-src": "ONE_MINUS_SRC_COLOR",
  "one-minus-src-alpha": "ONE_MINUS_SRC_ALPHA",
} as const satisfies Record<BlendFactor, keyof Gl>;

export class WebGl implements Gpu {
  readonly api = "webgl2";
  readonly #gl: Gl;
  readonly #antialias: boolean;
  readonly #watch: ContextWatch;
  readonly #textures: Textures;
  readonly #buffers: FrameBuffers;
  readonly #programs: Programs;
  readonly #blitter: Blitter;
  readonly #multisampled: TexturePool<GlTexture>;
  /** Bound to the pages that a program has and a draw call does not use. */
  readonly #blank: GlTexture;
  #submits = 0;

  private constructor(gl: Gl, antialias: boolean) {
    const textures = new Textures(gl);
    this.#gl = gl;
    this.#antialias = antialias;
    this.#watch = new ContextWatch(gl);
    this.#textures = textures;
    this.#buffers = new FrameBuffers(gl);
    this.#programs = new Programs(gl);
    this.#blitter = new Blitter(gl, textures, this.#programs);
    this.#multisampled = new TexturePool(
      (width, height) => textures.createMultisampled(width, height, SAMPLES),
      (texture) => textures.destroy(texture),
    );
    this.#blank = textures.create("the blank texture", 1, 1);
  }

  /** It presents on that canvas. Null if the browser has no WebGL2. */
  static async open(canvas: GlCanvas, antialias: boolean): Promise<WebGl | null> {
    const gl = await contextOf(canvas);
    return gl && new WebGl(gl, antialias);
  }

  get textureBytes(): number {
    return this.#textures.bytes;
  }

  get bufferBytes(): number {
    return this.#buffers.bytes;
  }

  get lost(): Promise<unknown> {
    return this.#watch.lost;
  }

  createTexture(label: string, width: number, height: number, mipmapped = false): Texture {
    return this.#textures.create(label, width, height, mipmapped);
  }

  destroyTexture(texture: Texture): void {
    if (this.#watch.isLost) own(texture).destroyed = true;
    else this.#textures.destroy(own(texture));
  }

  write(texture: Texture, x: number, y: number, width: number, height: number, data: Uint8Array<ArrayBuffer>): void {
    if (!this.#watch.isLost) this.#textures.write(own(texture), x, y, width, height, data);
    texture.staleMipmaps = true;
  }

  copy(from: Texture, to: Texture): void {
    if (!this.#watch.isLost) this.#textures.copy(own(from), own(to));
  }

  async read(texture: Texture): Promise<Uint8ClampedArray<ArrayBuffer>> {
    const data = this.#watch.isLost ? null : this.#textures.read(own(texture));
    this.#watch.poll();
    if (await this.wasLost()) throw new Error("Cannot read the pixels: the GPU device was lost; draw them again");
    this.checkErrors();
    return data!;
  }

  submit(frame: Frame, presentation?: Presentation): void {
    if (this.#watch.isLost) return;
    this.#buffers.upload(frame);
    for (const pass of frame.passes) this.#drawPass(pass);
    if (presentation) this.#blitter.present(own(presentation.from));
    this.#multisampled.trim();
    this.#buffers.trim();
    if (this.#submits % ERROR_INTERVAL === 0) this.#watch.poll();
    this.#submits++;
  }

  async finished(): Promise<void> {
    const gl = this.#gl;
    if (this.#watch.isLost) return;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    while (!this.#watch.isLost && gl.clientWaitSync(fence, 0, 0) === gl.TIMEOUT_EXPIRED) {
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
    if (!this.#watch.isLost) gl.deleteSync(fence);
  }

  checkProgram(source: string): Promise<ProgramProblem | undefined> {
    return this.#programs.check(source);
  }

  checkErrors(): void {
    this.#watch.check();
  }

  async wasLost(): Promise<boolean> {
    if (!this.#watch.isLost) return false;
    await this.#watch.lost;
    return true;
  }

  async reopen(): Promise<Gpu> {
    // A canvas that has given a context gives the same one again.
    return (await WebGl.open(this.#gl.canvas, this.#antialias))!;
  }

  destroy(): void {
    const gl = this.#gl;
    const wasAlive = !this.#watch.isLost;
    this.#watch.end();
    if (!wasAlive) return;
    this.#textures.destroyAll();
    this.#buffers.destroy();
    this.#programs.destroy();
    // A browser allows only a few contexts at once. The page's own canvas keeps its one, for the next game.
    if (!gl.canvas.isConnected) gl.getExtension("WEBGL_lose_context")?.loseContext();
    this.checkErrors();
  }

  #drawPass(pass: Pass): void {
    const gl = this.#gl;
    const target = own(pass.target);
    for (const texture of pass.mipmaps) this.#blitter.updateMipmaps(own(texture));

    // Only passes with shapes pay for multisampling: images get their smooth edges from alpha.
    const isSmooth = pass.hasShapes && this.#antialias;
    const samples = isSmooth ? this.#multisampled.take(target.width, target.height) : undefined;
    this.#textures.target(samples ?? target);
    if (pass.clear) this.#clear(pass.clear);
    else if (samples) this.#blitter.stretch(target, samples);

    gl.enable(gl.BLEND);
    gl.enable(gl.SCISSOR_TEST);
    try {
      this.#drawAll(pass.draws, isSmooth);
    } finally {
      gl.disable(gl.BLEND);
      gl.disable(gl.SCISSOR_TEST);
      this.#buffers.unbind();
    }
    if (!samples) return;
    this.#textures.resolve(samples, target);
    this.#multisampled.give(samples);
  }

  #clear([red, green, blue, alpha]: readonly number[]): void {
    const gl = this.#gl;
    gl.clearColor(red, green, blue, alpha);
    gl.clear(gl.COLOR_BUFFER_BIT);
  }

  /** It sets only what differs from the draw call before. */
  #drawAll(draws: readonly Draw[], multisampled: boolean): void {
    const gl = this.#gl;
    const boundPages: Texture[] = [];
    let boundProgram: GlObject | undefined;
    let previous: Draw | undefined;
    for (const draw of draws) {
      const { clip } = draw;
      const features = widen(featuresOf(draw, multisampled));
      const program = this.#programs.variant(features);
      if (program !== boundProgram) gl.useProgram(program);
      if (draw.blend !== previous?.blend) this.#setBlend(draw);
      if (clip !== previous?.clip) {
        if (clip.mask) bindToUnit(gl, Unit.mask, own(clip.mask).handle);
        gl.scissor(clip.left, clip.top, clip.right - clip.left, clip.bottom - clip.top);
      }
      for (let unit = 0; unit < features.pages; unit++) {
        const texture = draw.pages[unit]?.texture ?? this.#blank;
        if (texture !== boundPages[unit]) bindToUnit(gl, unit, own(texture).handle);
        boundPages[unit] = texture;
      }
      this.#buffers.bind(draw);
      gl.drawArraysInstanced(gl.TRIANGLE_STRIP, 0, CORNERS, draw.static?.records.count ?? draw.end - draw.first);

      previous = draw;
      boundProgram = program;
    }
  }

  #setBlend({ blend }: Draw): void {
    const gl = this.#gl;
    const { color, alpha } = BLEND_FACTORS[blend];
    const factor = (name: BlendFactor) => gl[FACTOR_NAMES[name]];
    gl.blendFuncSeparate(factor(color[0]), factor(color[1]), factor(alpha[0]), factor(alpha[1]));
  }
}
