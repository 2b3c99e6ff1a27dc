import { type FrameContext, type Placed, RUN } from "../../gfx/engine.ts";
import { mixAngles } from "../motion/between.ts";
import { mirrorOf } from "./mirror.ts";

/** Stands for one update. Whatever notes where it is before the update keeps this, to tell if the note is still good. */
export class Update {
  constructor(readonly sprites: SpriteHistory) {}
}

/** The notes to draw sprites from, or undefined if the frame does not lie between two updates. */
export function historyIn({ share, lastUpdate }: FrameContext): SpriteHistory | undefined {
  return share !== 1 && lastUpdate instanceof Update ? lastUpdate.sprites : undefined;
}

/** A sprite that has no note. */
export const NO_SLOT = -1;

const Field = { x: 0, y: 1, rotation: 2, mirror: 3 } as const;
const FIELDS = 4;
const { x: xs, y: ys, rotation: rotations, scaleX: scalesX, scaleY: scalesY } = RUN;

/**
 * Where sprites were before the last update, for drawing between updates. The notes lie in one array, in the order of
 * drawing, and a sprite keeps only the number of its slot.
 */
export class SpriteHistory {
  readonly #owners: object[] = [];
  #values = new Float64Array(64 * FIELDS);
  #count = 0;

  /** Forgets all notes. */
  begin(): Update {
    this.#count = 0;
    return new Update(this);
  }

  /** Lets go of the sprites that have made no note since `begin`. */
  end(): void {
    this.#owners.length = this.#count;
  }

  holds(sprite: object, slot: number): boolean {
    return slot >= 0 && slot < this.#count && this.#owners[slot] === sprite;
  }

  /** Returns the slot, or `NO_SLOT` for a place that no motion can start from. */
  note(sprite: object, at: Placed): number {
    if (!Number.isFinite(at.x + at.y + at.rotation)) return NO_SLOT;
    const slot = this.#count;
    this.#count++;
    const i = slot * FIELDS;
    if (i === this.#values.length) this.#grow();
    const values = this.#values;
    values[i + Field.x] = at.x;
    values[i + Field.y] = at.y;
    values[i + Field.rotation] = at.rotation;
    values[i + Field.mirror] = mirrorOf(at.scaleX, at.scaleY);
    if (this.#owners[slot] !== sprite) this.#owners[slot] = sprite;
    return slot;
  }

  /** Moves a placement to `share` of the way from the one in a slot. */
  interpolate(slot: number, at: Placed, share: number, isChild: boolean): void {
    // The run is free between one drawing and the next, so its first place serves.
    xs[0] = at.x;
    ys[0] = at.y;
    rotations[0] = at.rotation;
    scalesX[0] = at.scaleX;
    scalesY[0] = at.scaleY;
    this.interpolateInRun(0, slot, share, isChild);
    at.x = xs[0];
    at.y = ys[0];
    at.rotation = rotations[0];
  }

  /** The same for a place of `RUN`. */
  interpolateInRun(index: number, slot: number, share: number, isChild: boolean): void {
    const values = this.#values;
    const i = slot * FIELDS;
    // Mirroring is a jump. A figure that turns round walks on smoothly, but a part of one changes sides at once.
    const mirrored = mirrorOf(scalesX[index], scalesY[index]) !== values[i + Field.mirror];
    if (mirrored && isChild) return;
    xs[index] = values[i + Field.x] + (xs[index] - values[i + Field.x]) * share;
    ys[index] = values[i + Field.y] + (ys[index] - values[i + Field.y]) * share;
    if (!mirrored) rotations[index] = mixAngles(values[i + Field.rotation], rotations[index], share);
  }

  #grow(): void {
    const old = this.#values;
    this.#values = new Float64Array(old.length * 2);
    this.#values.set(old);
  }
}
