import { MAX_IMAGE_SIDE } from "../../../core/limits.ts";
import { MAX_PAGES, type Texture } from "../frame.ts";
import { checkTextureSize, levelCountOf, textureBytesOf } from "../texture_size.ts";
import type { Gl, GlObject } from "./gl.ts";

/** The texture units. Pages take those from 0, and `scratch` holds a texture while it is being changed. */
export const Unit = {
  mask: MAX_PAGES,
  paints: MAX_PAGES + 1,
  vertices: MAX_PAGES + 2,
  scratch: MAX_PAGES + 3,
} as const;

/** Its first row is the picture's top, as in WebGPU: the shaders turn the picture over as they draw on it. */
export class GlTexture implements Texture {
  readonly foreign = false;
  /** One for each level that has been drawn on or read. */
  readonly framebuffers: GlObject[] = [];
  staleMipmaps = false;
  destroyed = false;

  /** With several `samples`, the handle is a renderbuffer's. */
  constructor(
    readonly handle: GlObject,
    readonly width: number,
    readonly height: number,
    readonly levels: number,
    readonly samples: number,
  ) {}

  get mipmapped(): boolean {
    return this.levels > 1;
  }

  get bytes(): number {
    return textureBytesOf(this.width, this.height, this.levels) * this.samples;
  }
}

/** Every texture that reaches this back end was made by it. */
export function own(texture: Texture): GlTexture {
  return texture as GlTexture;
}

export function bindToUnit(gl: Gl, unit: number, handle: GlObject): void {
  gl.activeTexture(gl.TEXTURE0 + unit);
  gl.bindTexture(gl.TEXTURE_2D, handle);
}

/** Makes and counts the textures of one context. */
export class Textures {
  bytes = 0;
  readonly #gl: Gl;
  readonly #maxSide: number;
  readonly #alive = new Set<GlTexture>();

  constructor(gl: Gl) {
    this.#gl = gl;
    this.#maxSide = Math.min(gl.getParameter(gl.MAX_TEXTURE_SIZE) ?? Infinity, MAX_IMAGE_SIDE);
  }

  /** A transparent texture. `label` names it in errors. */
  create(label: string, width: number, height: number, mipmapped = false): GlTexture {
    checkTextureSize(label, width, height, this.#maxSide);
    const gl = this.#gl;
    const { TEXTURE_2D } = gl;
    const levels = mipmapped ? levelCountOf(width, height) : 1;
    const handle = gl.createTexture();
    bindToUnit(gl, Unit.scratch, handle);
    gl.texStorage2D(TEXTURE_2D, levels, gl.RGBA8, width, height);
    // The shader blends levels by itself.
    gl.texParameteri(TEXTURE_2D, gl.TEXTURE_MIN_FILTER, levels > 1 ? gl.LINEAR_MIPMAP_NEAREST : gl.LINEAR);
    gl.texParameteri(TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    gl.texParameteri(TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
    return this.#count(new GlTexture(handle, width, height, levels, 1));
  }

  /** A target that cannot be sampled. */
  createMultisampled(width: number, height: number, samples: number): GlTexture {
    const gl = this.#gl;
    const handle = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, handle);
    gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, gl.RGBA8, width, height);
    return this.#count(new GlTexture(handle, width, height, 1, samples));
  }

  /** Makes a level of a texture what is drawn on and read from. */
  target(texture: GlTexture, level = 0): void {
    const gl = this.#gl;
    const { FRAMEBUFFER, COLOR_ATTACHMENT0 } = gl;
    const isNew = !texture.framebuffers[level];
    if (isNew) texture.framebuffers[level] = gl.createFramebuffer();
    gl.bindFramebuffer(FRAMEBUFFER, texture.framebuffers[level]);
    gl.viewport(0, 0, texture.width >> level || 1, texture.height >> level || 1);
    if (!isNew) return;
    if (texture.samples > 1) {
      gl.framebufferRenderbuffer(FRAMEBUFFER, COLOR_ATTACHMENT0, gl.RENDERBUFFER, texture.handle);
    } else gl.framebufferTexture2D(FRAMEBUFFER, COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture.handle, level);
  }

  write(texture: GlTexture, x: number, y: number, width: number, height: number, data: Uint8Array): void {
    const gl = this.#gl;
    bindToUnit(gl, Unit.scratch, texture.handle);
    gl.texSubImage2D(gl.TEXTURE_2D, 0, x, y, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data);
  }

  copy(from: GlTexture, to: GlTexture): void {
    const gl = this.#gl;
    this.target(from);
    bindToUnit(gl, Unit.scratch, to.handle);
    gl.copyTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 0, 0, from.width, from.height);
  }

  /** Averages the samples of one texture into another of its size, and drops them. The scissor must be off. */
  resolve(from: GlTexture, to: GlTexture): void {
    const gl = this.#gl;
    const { width, height } = from;
    // This makes the framebuffer of `to`, if it has none.
    this.target(to);
    this.target(from);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, to.framebuffers[0]);
    gl.blitFramebuffer(0, 0, width, height, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    // Without this, ANGLE on Vulkan puts the blit off if `from` is drawn on again, even by a draw that samples `to`.
    gl.invalidateFramebuffer(gl.READ_FRAMEBUFFER, [gl.COLOR_ATTACHMENT0]);
  }

  /** Its premultiplied RGBA. */
  read(texture: GlTexture): Uint8ClampedArray<ArrayBuffer> {
    const gl = this.#gl;
    const { width, height } = texture;
    const bytes = new Uint8Array(width * height * 4);
    this.target(texture);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    return new Uint8ClampedArray(bytes.buffer);
  }

  destroy(texture: GlTexture): void {
    const gl = this.#gl;
    texture.destroyed = true;
    if (!this.#alive.delete(texture)) return;
    this.bytes -= texture.bytes;
    for (const framebuffer of texture.framebuffers) if (framebuffer) gl.deleteFramebuffer(framebuffer);
    if (texture.samples > 1) gl.deleteRenderbuffer(texture.handle);
    else gl.deleteTexture(texture.handle);
  }

  destroyAll(): void {
    for (const texture of this.#alive) this.destroy(texture);
  }

  #count(texture: GlTexture): GlTexture {
    this.#alive.add(texture);
    this.bytes += texture.bytes;
    return texture;
  }
}
