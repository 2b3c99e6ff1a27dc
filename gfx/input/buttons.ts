/** Which buttons are held, and which have changed since the last update. */
export class Buttons {
  readonly down: Set<string> = new Set();
  readonly pressed: Set<string> = new Set();
  readonly released: Set<string> = new Set();

  set(code: string, down: boolean): void {
    if (down === this.down.has(code)) return;
    if (down) {
      this.down.add(code);
      this.pressed.add(code);
    } else {
      this.down.delete(code);
      this.released.add(code);
    }
  }

  endUpdate(): void {
    // Clearing an empty set would still allocate.
    if (this.pressed.size > 0) this.pressed.clear();
    if (this.released.size > 0) this.released.clear();
  }
}
