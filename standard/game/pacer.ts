/** Slightly short, so that where there is a vertical sync, it sets the pace and no refresh is missed. */
const WAIT_MS_PER_SECOND = 995;

/** Spaces frames out, whether or not the display's vertical sync does. */
export class Pacer {
  #due = 0;

  /**
   * Waits until `seconds` after the last frame was due. It always goes through a timer, even when that time has
   * passed, so that the program's other timers and loads proceed.
   */
  wait(seconds: number): Promise<void> {
    const now = performance.now();
    this.#due = Math.max(now, this.#due + seconds * WAIT_MS_PER_SECOND);
    return new Promise((resolve) => setTimeout(resolve, this.#due - now));
  }

  /** Moves the schedule back, for time in which the game stood still. */
  postpone(milliseconds: number): void {
    this.#due += milliseconds;
  }
}
