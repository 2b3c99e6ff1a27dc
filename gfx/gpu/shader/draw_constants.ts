import { type Draw, type Numbers, type Pass, type Texture, UNIFORM_ALIGNMENT } from "../frame.ts";
import { DrawField } from "./source.ts";

const BLOCK_FLOATS = UNIFORM_ALIGNMENT / 4;

/** The values of `lv_Draw` for a frame: one block for each run of draw calls that share them. */
export class DrawConstants implements Numbers {
  floats: Float32Array<ArrayBuffer> = new Float32Array(16 * BLOCK_FLOATS);
  #words = new Int32Array(this.floats.buffer);
  readonly #blocks = new Map<Draw, number>();

  get length(): number {
    return this.#blocks.size * BLOCK_FLOATS;
  }

  /** Undefined if the draw call goes on with the block of the one before. */
  blockOf(draw: Draw): number | undefined {
    return this.#blocks.get(draw);
  }

  collect(passes: readonly Pass[]): void {
    this.#blocks.clear();
    for (const { target, draws } of passes) {
      let previous: Draw | undefined;
      for (const draw of draws) {
        const shares = !draw.static && draw.clip === previous?.clip && draw.stretch === previous.stretch;
        if (!shares) this.#add(draw, target);
        previous = draw;
      }
    }
  }

  #add(draw: Draw, target: Texture): void {
    const at = this.length;
    if (at === this.floats.length) this.#grow();
    this.#blocks.set(draw, this.#blocks.size);

    const { floats } = this;
    floats.set([2 / target.width, -2 / target.height], at + DrawField.toClip);
    floats.set([draw.clip.left, draw.clip.top], at + DrawField.clipCorner);
    floats[at + DrawField.stretch] = draw.stretch;
    if (!draw.static) return;

    const { transform, tint, anchor, firstPaint } = draw.static;
    floats.set(transform.slice(0, 4), at + DrawField.axes);
    floats.set(transform.slice(4), at + DrawField.origin);
    floats.set(tint, at + DrawField.tint);
    this.#words.set(anchor, at + DrawField.anchor);
    this.#words[at + DrawField.firstPaint] = firstPaint;
  }

  #grow(): void {
    const old = this.#words;
    this.#words = new Int32Array(old.length * 2);
    this.#words.set(old);
    this.floats = new Float32Array(this.#words.buffer);
  }
}
