import { checkFinite, checkInteger, checkNotNegative, show } from "../../core/check.ts";
import type { LockingList } from "../../core/locking_list.ts";
import type { Updateable } from "../../core/types.ts";
import { checkColor, Color } from "../../gfx/color.ts";
import { type Ease, Easing } from "./easing.ts";

/** The numbers and colours of an object that a tween should end at. */
export type TweenGoals<T> = { [K in keyof T as T[K] extends number | Color ? K : never]?: T[K] };

interface Step {
  readonly seconds: number;
  /** Called when the step starts. Gives what to call with the share of its time that has passed. */
  begin(): ((share: number) => void) | void;
}

/** The sum of many steps of 1/60 may fall this far short of the time that it stands for. */
const SLACK = 1e-9;

/**
 * Tweens, waits and calls, one after another, on a world's time. `world.tween`, `world.after` and `world.every` start
 * one, and its methods add to its end.
 *
 * ```ts
 * import { Easing, World } from "@leveret/engine";
 *
 * const world = new World(), door = { y: 0 };
 * world.tween(door, { y: -64 }, 0.5, Easing.quad.out).wait(2).tween(door, { y: 0 }, 0.5);
 * world.update(1);
 * console.log(door.y); // -64
 * ```
 */
export class Timeline implements Updateable {
  readonly #list: LockingList<Updateable>;
  readonly #steps: Step[] = [];
  #index = 0;
  #elapsed = 0;
  #started = false;
  #apply: ((share: number) => void) | void = undefined;
  #rounds = 1;
  #active = true;

  /** @ignore Internal. */
  constructor(list: LockingList<Updateable>) {
    this.#list = list;
  }

  /** False once it has ended or been cancelled. */
  get active(): boolean {
    return this.#active;
  }

  /** Changes numbers and colours of an object, from what they are when this step starts. */
  tween<T extends object>(target: T, goals: TweenGoals<T>, seconds: number, ease: Ease = Easing.linear): this {
    const entries = Object.entries<number | Color>(goals as Record<string, number | Color>);
    for (const [key, goal] of entries) {
      const now = Reflect.get(target, key);
      if (now instanceof Color) checkColor(`The goal for ${key}`, goal as Color);
      else if (typeof now === "number") checkFinite(`The goal for ${key}`, goal as number);
      else {throw new TypeError(
          `Cannot tween ${show(key)} of ${show(target)}: it is ${show(now)}, not a number or a Color`,
        );}
    }
    return this.#add(seconds, () => {
      const starts = entries.map(([key]) => Reflect.get(target, key) as number | Color);
      return (share) =>
        entries.forEach(([key, goal], i) => {
          const start = starts[i], way = ease(share);
          Reflect.set(
            target,
            key,
            share === 1 ? goal : start instanceof Color ? start.mix(goal as Color, way) : start + (+goal - start) * way,
          );
        });
    });
  }

  /** Lets time pass. */
  wait(seconds: number): this {
    return this.#add(seconds, () => {});
  }

  /** Calls a function. */
  call(action: () => void): this {
    return this.#add(0, () => void action());
  }

  /** Goes through all the steps this many times in all, by default for ever. */
  repeat(times = Infinity): this {
    if (times === Infinity && this.#steps.every((step) => step.seconds === 0)) {
      throw new RangeError("Cannot repeat for ever what takes no time; add a wait first");
    }
    this.#rounds = times === Infinity ? times : checkInteger("The number of times", times, 1);
    return this;
  }

  /** Stops where it is. */
  cancel(): void {
    this.#active = false;
    this.#list.remove(this);
  }

  /** Called by the world. Time that one step leaves over goes to the next, so nothing drifts. */
  update(delta: number): void {
    this.#elapsed += delta;
    while (this.#active) {
      const step = this.#steps[this.#index];
      if (!this.#started) this.#apply = step.begin();
      this.#started = this.#elapsed < step.seconds - SLACK;
      this.#apply?.(this.#started ? Math.max(0, this.#elapsed / step.seconds) : 1);
      if (this.#started) return;
      this.#elapsed -= step.seconds;
      this.#index = (this.#index + 1) % this.#steps.length;
      if (this.#index === 0 && --this.#rounds === 0) this.cancel();
    }
  }

  #add(seconds: number, begin: Step["begin"]): this {
    if (!this.#active) throw new Error("Cannot add to a timeline that has ended; start another from the world");
    this.#steps.push({ seconds: checkNotNegative("The seconds of a step", seconds), begin });
    this.#list.add(this);
    return this;
  }
}
