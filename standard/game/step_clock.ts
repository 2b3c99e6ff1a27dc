/** The game makes up for at most this many seconds in one frame. The rest of a stall is dropped. */
const MAX_CATCH_UP = 1 / 12;

/** A frame that takes within this share of a refresh is taken to have lasted exactly that long. */
const JITTER = 0.3;

/** Each frame makes up one part in this many of the time that evening out has ignored. */
const DRIFT_FRAMES = 50;

/** Turns the uneven time between frames into a number of fixed steps, and a share of the next. */
export class StepClock {
  readonly #rate: number;
  readonly #maxSteps: number;
  /** In steps. Starting halfway keeps jitter from giving 0 and then 2 steps when frames come at the update rate. */
  #owed = 0.5;
  /** The seconds by which the evened-out time is behind the measured. */
  #behind = 0;

  constructor(updateRate: number) {
    this.#rate = updateRate;
    this.#maxSteps = Math.ceil(updateRate * MAX_CATCH_UP - 1e-9);
  }

  /** How far the time has got towards the next step, from 0 to 1. */
  get share(): number {
    return this.#owed;
  }

  /** The steps to run now that `seconds` have passed, on a display that refreshes every `refresh` seconds. */
  advance(seconds: number, refresh = seconds): number {
    // The display shows frames evenly however unevenly they were measured. What that ignores is made up a little at a time.
    const due = this.#behind + seconds;
    const isOnTime = Math.abs(due - refresh) < refresh * JITTER;
    const passed = isOnTime ? refresh + this.#behind / DRIFT_FRAMES : Math.max(0, due);
    this.#behind = due - passed;

    this.#owed += passed * this.#rate;
    const steps = Math.floor(this.#owed);
    this.#owed = steps > this.#maxSteps ? 0.5 : this.#owed - steps;
    return Math.min(steps, this.#maxSteps);
  }
}
