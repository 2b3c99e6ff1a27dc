import { checkPositive, show } from "../../core/check.ts";
import { checkColor, Color } from "../color.ts";
import { checkPaintable } from "../gpu/webgpu/textures.ts";
import { asWebGpu } from "../gpu/webgpu/webgpu.ts";
import type { Graphics } from "../graphics.ts";
import { BATCH, PATCH, STATE } from "../internal.ts";
import { sizeProblem } from "./codecs/size.ts";
import { Image } from "./image.ts";

/**
 * Turns drawing towards images. It works inside a frame and between frames, and what was drawn with an image before
 * it is painted on keeps the old pixels.
 *
 * ```ts
 * import { Color, Game, Image } from "@leveret/engine";
 *
 * using game = await Game.create({ headless: true });
 * using canvas = new Image("canvas", 16, 16);
 * const { painter } = game.graphics;
 * painter.drawTo(canvas);
 * painter.wipe(Color.parse("navy"));
 * painter.finishDrawing();
 * ```
 */
export class ImagePainter {
  readonly #g: Graphics;

  /** @ignore Internal. */
  constructor(g: Graphics) {
    this.#g = g;
  }

  /** Whether a `drawTo` is open. */
  get renderingToTexture(): boolean {
    return this.#g[STATE].now.target.outer !== undefined;
  }

  /**
   * Sends all drawing to an image until `finishDrawing`, starting in white with normal blending and the origin at the
   * image's top-left corner. Calls nest. Drawing the image itself meanwhile throws. Returns true.
   */
  drawTo(target: Image | GPUTexture): boolean {
    const batch = this.#g[BATCH];
    const { state } = batch;
    if (!(target instanceof Image || isGpuTexture(target))) {
      throw new TypeError(`Cannot paint on ${show(target)}: it must be an Image or a GPUTexture`);
    }
    const texture = target instanceof Image
      ? target[PATCH].bitmap.takeOver(batch)
      : asWebGpu(batch.gpu, "a GPUTexture").textures.wrap(target);
    if (texture.foreign) checkPaintable(texture);
    const outer = { depth: state.depth, floor: state.floor };
    state.push();
    state.floor = state.depth;
    state.aim({ texture, width: target.width, height: target.height, outer });
    return true;
  }

  /** Ends the last `drawTo` and restores the state from before it. Returns false if none is open. */
  finishDrawing(): boolean {
    const batch = this.#g[BATCH];
    const { state } = batch;
    const { outer, texture } = state.now.target;
    if (!outer) return false;
    if (state.floor > outer.depth + 1) {
      throw new Error("Cannot finish drawing here: the painting began outside this layer");
    }
    state.floor = outer.floor;
    state.popTo(outer.depth);
    // The game's own GPU commands may be about to read it.
    if (texture.foreign) batch.flush();
    return true;
  }

  /** Ends every open `drawTo`. */
  escapeDrawing(): void {
    while (this.renderingToTexture) this.finishDrawing();
  }

  /** Replaces all that can be drawn on with a colour, by default transparent. */
  wipe(color?: Color): void;
  /** The same by channels, by default opaque. */
  wipe(red: number, green: number, blue: number, alpha?: number): void;
  wipe(color: Color | number = Color.TRANSPARENT, green?: number, blue?: number, alpha?: number): void {
    const g = this.#g;
    const fill = typeof color === "number"
      ? new Color(color, green!, blue!, alpha)
      : checkColor("The colour to wipe with", color);
    g.push();
    Object.assign(g, { color: fill, blend: "replace", shader: null });
    g.cover();
    g.pop();
  }

  /** A new image with the source's pixels as they are now. */
  copy(source: Image, reference: string): Image {
    return this.copyAtScale(source, reference, 1);
  }

  /** A new image of the source scaled, at least one pixel a side. A negative scale mirrors it. */
  copyAtScale(source: Image, reference: string, scaleX: number, scaleY: number = scaleX): Image {
    if (!(source instanceof Image)) throw new TypeError(`Cannot copy ${show(source)}: it must be an Image`);
    source[PATCH].bitmap.checkAlive();
    const side = (length: number, scale: number) =>
      Math.max(1, Math.round(length * checkPositive("The size of a scale", Math.abs(scale))));
    const width = side(source.width, scaleX);
    const height = side(source.height, scaleY);
    const copy = new Image(reference, width, height);
    copy.smoothing = source.smoothing;
    copy.crisp = source.crisp;
    this.drawTo(copy);
    try {
      const stretch = {
        scaleX: Math.sign(scaleX) * width / source.width,
        scaleY: Math.sign(scaleY) * height / source.height,
      };
      this.#g.draw(source, { x: width / 2, y: height / 2, ...stretch });
    } finally {
      this.finishDrawing();
    }
    return copy;
  }

  /** A transparent texture that can be painted on, sampled and copied. The caller destroys it. */
  createTexture(width: number, height: number): GPUTexture {
    const problem = sizeProblem(width, height);
    if (problem) throw new RangeError(`Cannot make a texture: ${problem}`);
    return asWebGpu(this.#g[BATCH].gpu, "painter.createTexture").textures.createBare("a texture", width, height);
  }
}

/** A browser without WebGPU lacks the class. */
function isGpuTexture(value: unknown): value is GPUTexture {
  return typeof GPUTexture === "function" && value instanceof GPUTexture;
}
