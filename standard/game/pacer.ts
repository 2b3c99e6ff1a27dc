/** Spaces frames out, whether or not the display's vertical sync does. */
export class Pacer {
  #due = 0;

  /**
   * Waits until `seconds` after the last frame was due. It always goes through a timer, even when that time has
   * passed, so that the program's other timers and loads proceed.
   */
  wait(seconds: number): Promise<void> {
    const now = performance.now();
    // Slightly early, so that where there is a vertical sync, it sets the pace and no refresh is missed.
    this.#due = Math.max(now, this.#due + seconds * 995);
    return new Promise((resolve) => setTimeout(resolve, this.#due - now));
  }
}
