// Which timeline may change a property. All may, until one takes it over: then those that existed by then have lost it.

interface Claim {
  readonly owner: number;
  /** The number of the newest timeline at the time. */
  readonly newest: number;
}

const claims = new WeakMap<object, Map<string, Claim>>();
let newest = 0;

/** A timeline's rights to the properties that it tweens. */
export class TweenOwner {
  /** Whether its tweens claim their properties as they start. */
  takesOver = false;
  readonly #number: number;

  constructor() {
    newest++;
    this.#number = newest;
  }

  /** Call as a tween starts. */
  start(target: object, key: string): void {
    if (!this.takesOver) return;
    const ofTarget = claims.get(target) ?? new Map<string, Claim>();
    // Among those that take over, the newer wins, whichever starts first.
    if ((ofTarget.get(key)?.owner ?? 0) > this.#number) return;
    ofTarget.set(key, { owner: this.#number, newest });
    claims.set(target, ofTarget);
  }

  mayChange(target: object, key: string): boolean {
    const claim = claims.get(target)?.get(key);
    return !claim || claim.owner === this.#number || claim.newest < this.#number;
  }
}
