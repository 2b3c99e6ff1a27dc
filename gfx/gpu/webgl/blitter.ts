import { isEvenLevel } from "../texture_size.ts";
import type { Gl } from "./gl.ts";
import type { BlitName } from "./glsl.ts";
import type { Programs } from "./programs.ts";
import { bindToUnit, type GlTexture, type Textures } from "./textures.ts";

/**
 * Stretches one texture over another: for presenting, for mipmaps, and to resume a multisampled pass. Blending and the
 * scissor must be off.
 */
export class Blitter {
  readonly #gl: Gl;
  readonly #textures: Textures;
  readonly #programs: Programs;

  constructor(gl: Gl, textures: Textures, programs: Programs) {
    this.#gl = gl;
    this.#textures = textures;
    this.#programs = programs;
  }

  stretch(source: GlTexture, target: GlTexture): void {
    this.#textures.target(target);
    bindToUnit(this.#gl, 0, source.handle);
    this.#cover("stretch");
  }

  present(source: GlTexture): void {
    const gl = this.#gl;
    gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    bindToUnit(gl, 0, source.handle);
    this.#cover("present");
  }

  /** WebGL's own `generateMipmap` may drop a row or a column of an odd level. */
  updateMipmaps(texture: GlTexture): void {
    bindToUnit(this.#gl, 0, texture.handle);
    for (let level = 1; level < texture.levels; level++) {
      // A texture may be drawn on while it is sampled only if the levels differ.
      this.#limitLevels(level - 1, level - 1);
      this.#textures.target(texture, level);
      this.#cover(isEvenLevel(texture.width, texture.height, level - 1) ? "stretch" : "halve");
    }
    this.#limitLevels(0, texture.levels - 1);
  }

  #limitLevels(first: number, last: number): void {
    const gl = this.#gl;
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_BASE_LEVEL, first);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, last);
  }

  #cover(name: BlitName): void {
    const gl = this.#gl;
    gl.useProgram(this.#programs.blit(name));
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }
}
