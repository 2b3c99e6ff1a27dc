/** The game makes up for at most this many seconds in one frame. The rest of a stall is dropped. */
const MAX_CATCH_UP = 1 / 12;

/** Turns the uneven time between frames into a number of fixed steps. */
export class StepClock {
  readonly #rate: number;
  readonly #maxSteps: number;
  /** In steps. Starting halfway keeps jitter from giving 0 and then 2 steps when frames come at the update rate. */
  #owed = 0.5;

  constructor(updateRate: number) {
    this.#rate = updateRate;
    this.#maxSteps = Math.ceil(updateRate * MAX_CATCH_UP - 1e-9);
  }

  /** The steps to run now that `seconds` have passed. */
  advance(seconds: number): number {
    this.#owed += seconds * this.#rate;
    const steps = Math.floor(this.#owed);
    this.#owed = steps > this.#maxSteps ? 0.5 : this.#owed - steps;
    return Math.min(steps, this.#maxSteps);
  }
}
