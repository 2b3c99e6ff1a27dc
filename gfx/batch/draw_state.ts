import type { Clip } from "../gpu/frame.ts";
import type { QuadPlace } from "./quads.ts";
import type { Direction } from "./sine.ts";
import { Distortion, NOWHERE, Snapshot, type Target } from "./snapshot.ts";
import { WHITE } from "./tint.ts";

/** Stamps stay integers that no JavaScript engine allocates. */
const STAMP_MASK = 2 ** 30 - 1;

/** It is shared, because several games may draw one image. */
let lastStamp = 0;

/** A number that is not negative, and that no patch has seen lately. */
export function newStamp(): number {
  lastStamp = (lastStamp + 1) & STAMP_MASK;
  return lastStamp;
}

/** The state of a Graphics, and its stack. Snapshots are used again, so that `push` allocates nothing. */
export class DrawState {
  readonly now: Snapshot = new Snapshot();
  /**
   * Stands for the current draw call. Whatever might need another one replaces it, so a quad that has seen the
   * current stamp can skip every other check.
   */
  stamp: number = newStamp();
  /** Whether the state may differ from what it was when this was last set to false. */
  touched = false;
  depth = 0;
  /** `pop` may not go below this depth: what lies there was pushed by the engine. */
  floor = 0;
  readonly #saved: Snapshot[] = [];
  /** What `untilPopped` was given, innermost last. */
  readonly #cleanups: { depth: number; end(): void }[] = [];

  invalidate(): void {
    this.stamp = newStamp();
    this.touched = true;
  }

  push(): void {
    const saved = this.#saved;
    if (saved.length === this.depth) saved.push(new Snapshot());
    saved[this.depth].copy(this.now);
    this.depth++;
    this.touched = true;
  }

  /** Goes back to what was saved at `depth`, and drops it and all that was pushed since. */
  popTo(depth: number): void {
    const { now } = this;
    const saved = this.#saved[depth];
    const sameDraw = saved.blend === now.blend && saved.clip === now.clip && saved.target === now.target &&
      saved.program === now.program;
    if (!sameDraw) this.invalidate();
    now.copy(saved);
    this.depth = depth;
    this.touched = true;
    this.#runCleanups(depth);
  }

  /** The same, but what was saved at `depth` stays on the stack, and changes are watched for afresh. */
  revertTo(depth: number): void {
    this.popTo(depth);
    this.depth = depth + 1;
    this.touched = false;
  }

  /** Calls `end` when the state that is current now is popped or reset. */
  untilPopped(end: () => void): void {
    this.#cleanups.push({ depth: this.depth, end });
    this.touched = true;
  }

  /** Empties the stack. */
  reset(): void {
    this.depth = 0;
    this.floor = 0;
    this.#runCleanups(-1);
  }

  /** Starts afresh on a target, drawing in white with normal blending, with the origin at the clip's corner. */
  aim(target: Target, clip: Clip = wholeOf(target)): void {
    const { now } = this;
    now.unitX = (clip.right - clip.left) / target.width;
    now.unitY = (clip.bottom - clip.top) / target.height;
    now.stretch = now.unitY / now.unitX;
    now.setTransform(now.unitX, 0, 0, now.unitY, clip.left, clip.top);
    now.focusX = (clip.left + clip.right) / 2;
    now.focusY = (clip.top + clip.bottom) / 2;

    now.setColor(WHITE);
    now.blend = "normal";
    now.target = target;
    now.program = null;
    now.clip = intersectClips(clip, wholeOf(target));
    this.invalidate();
  }

  translate(x: number, y: number): void {
    const { now } = this;
    now.e += now.a * x + now.c * y;
    now.f += now.b * x + now.d * y;
    this.touched = true;
  }

  transform(a: number, b: number, c: number, d: number, e: number, f: number): void {
    const { now } = this;
    this.translate(e, f);
    now.setTransform(
      now.a * a + now.c * b,
      now.b * a + now.d * b,
      now.a * c + now.c * d,
      now.b * c + now.d * d,
      now.e,
      now.f,
    );
  }

  /** Scales, turns and moves, as a sprite does. `direction` is that of the place's rotation. */
  place(at: QuadPlace, { cos, sin }: Direction): void {
    const { now } = this;
    const { a, b, c, d } = now;
    now.e += a * at.x + c * at.y;
    now.f += b * at.x + d * at.y;
    now.a = (a * cos + c * sin) * at.scaleX;
    now.b = (b * cos + d * sin) * at.scaleX;
    now.c = (c * cos - a * sin) * at.scaleY;
    now.d = (d * cos - b * sin) * at.scaleY;
    this.touched = true;

    // The usual case is followed along, which spares each parent sprite an arc tangent.
    if (now.distortion === Distortion.none && Math.abs(at.scaleX) === Math.abs(at.scaleY)) {
      now.angle += now.handedness * at.rotation;
      now.scaleX *= at.scaleX;
      now.scaleY *= at.scaleY;
      now.handedness = now.scaleX * now.scaleY < 0 ? -1 : 1;
    } else {
      now.distortion = Distortion.unknown;
    }
  }

  #runCleanups(depth: number): void {
    const cleanups = this.#cleanups;
    while (cleanups.length > 0 && cleanups[cleanups.length - 1].depth > depth) cleanups.pop()!.end();
  }
}

function wholeOf({ texture }: Target): Clip {
  return { left: 0, top: 0, right: texture.width, bottom: texture.height };
}

/** It keeps the mask of the first. */
export function intersectClips(one: Clip, other: Clip): Clip {
  const left = Math.max(one.left, other.left);
  const right = Math.min(one.right, other.right);
  const top = Math.max(one.top, other.top);
  const bottom = Math.min(one.bottom, other.bottom);
  return left < right && top < bottom ? { left, top, right, bottom, mask: one.mask } : NOWHERE;
}
