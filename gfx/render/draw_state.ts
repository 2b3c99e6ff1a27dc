import { Color } from "../color.ts";
import type { SkipList } from "../layers/skip_list.ts";
import type { BlendMode } from "../types.ts";
import type { Clip } from "./pass.ts";
import type { Program } from "./program.ts";
import type { Texture } from "./texture.ts";

/** What drawing lands on. */
export interface Target {
  readonly texture: Texture;
  /** Its size in the coordinates that drawing on it starts with: for the screen, the scene's. */
  readonly width: number;
  readonly height: number;
  /** If an ImagePainter opened it: the state of the stack to go back to. */
  readonly outer?: { readonly depth: number; readonly floor: number };
}

const NOWHERE: Clip = { left: 0, top: 0, right: 0, bottom: 0 };

/** What `push` saves. */
class Snapshot {
  // The transform to pixels of the target, as in Matrix.
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  e = 0;
  f = 0;
  color: Color = Color.WHITE;
  blend: BlendMode = "normal";
  clip: Clip = NOWHERE;
  program: Program | null = null;
  /** The pixels of the target to a unit of its own coordinates. */
  unitX = 1;
  unitY = 1;
  /** The pixel of the target that shows what the camera looks at. A clip does not move it. */
  focusX = 0;
  focusY = 0;
  /** Set by the window before anything is drawn. */
  target!: Target;

  copy(from: Snapshot): void {
    this.a = from.a;
    this.b = from.b;
    this.c = from.c;
    this.d = from.d;
    this.e = from.e;
    this.f = from.f;
    this.color = from.color;
    this.blend = from.blend;
    this.clip = from.clip;
    this.program = from.program;
    this.unitX = from.unitX;
    this.unitY = from.unitY;
    this.focusX = from.focusX;
    this.focusY = from.focusY;
    this.target = from.target;
  }
}

/** The state of a Graphics, and its stack. Snapshots are used again, so that `push` allocates nothing. */
export class DrawState {
  readonly now: Snapshot = new Snapshot();
  /**
   * Stands for the current draw call. Whatever might need another one replaces it, so a quad that has seen the
   * current stamp can skip every other check.
   */
  stamp: object = {};
  /** Whether the state may differ from what it was when this was last set to false. */
  touched = false;
  /** The frame lies this far from the state before `lastUpdate` to the one after it. */
  share = 1;
  /** Stands for the last update before which objects noted their places. */
  lastUpdate: object = {};
  /** The members that layers pass over, or null if there are none. */
  skipped: SkipList | null = null;
  depth = 0;
  /** `pop` may not go below this depth: what lies there was pushed by the engine. */
  floor = 0;
  readonly #saved: Snapshot[] = [];
  readonly #loans: { depth: number; end(): void }[] = [];

  /** How far to draw something from where it noted that it was before an update. 1 if that note is out of date. */
  shareSince(update: object | null): number {
    return update === this.lastUpdate ? this.share : 1;
  }

  invalidate(): void {
    this.stamp = {};
    this.touched = true;
  }

  push(): void {
    (this.#saved[this.depth++] ??= new Snapshot()).copy(this.now);
    this.touched = true;
  }

  /** Pushes a state that the game cannot pop, and starts watching for changes. The caller restores `floor`. */
  pushFloor(): void {
    this.push();
    this.floor = this.depth;
    this.touched = false;
  }

  /** Goes back to what was saved at `depth`, and drops it and all that was pushed since. */
  popTo(depth: number): void {
    const { now } = this, saved = this.#saved[this.depth = depth];
    const { blend, clip, target, program } = now;
    if (saved.blend !== blend || saved.clip !== clip || saved.target !== target || saved.program !== program) {
      this.invalidate();
    }
    now.copy(saved);
    this.touched = true;
    this.#endLoans(depth);
  }

  /** Calls `end` when the state that is current now is popped or reset. */
  untilPopped(end: () => void): void {
    this.#loans.push({ depth: this.depth, end });
  }

  /** Empties the stack. */
  reset(): void {
    this.depth = this.floor = 0;
    this.#endLoans(-1);
  }

  /** Starts afresh on a target, drawing in white with normal blending, with the origin at the clip's corner. */
  aim(
    target: Target,
    clip: Clip = { left: 0, top: 0, right: target.texture.width, bottom: target.texture.height },
  ): void {
    const { now } = this, { texture } = target;
    now.a = now.unitX = (clip.right - clip.left) / target.width;
    now.d = now.unitY = (clip.bottom - clip.top) / target.height;
    now.b = now.c = 0;
    now.e = clip.left;
    now.f = clip.top;
    now.focusX = (clip.left + clip.right) / 2;
    now.focusY = (clip.top + clip.bottom) / 2;
    now.color = Color.WHITE;
    now.blend = "normal";
    now.target = target;
    now.program = null;
    now.clip = intersectClips(clip, { left: 0, top: 0, right: texture.width, bottom: texture.height });
    this.invalidate();
  }

  transform(a: number, b: number, c: number, d: number, e: number, f: number): void {
    const { now } = this, { a: a0, b: b0, c: c0, d: d0 } = now;
    now.a = a0 * a + c0 * b;
    now.b = b0 * a + d0 * b;
    now.c = a0 * c + c0 * d;
    now.d = b0 * c + d0 * d;
    now.e += a0 * e + c0 * f;
    now.f += b0 * e + d0 * f;
    this.touched = true;
  }

  #endLoans(depth: number): void {
    const loans = this.#loans;
    while (loans.length > 0 && loans[loans.length - 1].depth > depth) loans.pop()!.end();
  }
}

/** It keeps the mask of the first. */
export function intersectClips(one: Clip, other: Clip): Clip {
  const left = Math.max(one.left, other.left), right = Math.min(one.right, other.right);
  const top = Math.max(one.top, other.top), bottom = Math.min(one.bottom, other.bottom);
  return left < right && top < bottom ? { left, top, right, bottom, mask: one.mask } : NOWHERE;
}
