import type { Sprite } from "../world/sprite.ts";

/** How many sprites each call of `sweep` looks at. */
const SWEEP_SIZE = 32;

/**
 * A value for each of some sprites. It lets go of a sprite that nothing else holds, so a game need not unregister what
 * it removes. Reading a WeakRef is slow, so only sprites that were last seen outside the world are held that way.
 */
export class SpriteTable<T extends { readonly sprite: Sprite }> {
  readonly #values = new WeakMap<Sprite, T>();
  readonly #present = new Set<T>();
  readonly #absent = new Set<WeakRef<T>>();
  #cursor: Iterator<T> = this.#present.values();

  get(sprite: Sprite): T | undefined {
    return this.#values.get(sprite);
  }

  /** Its sprite must have no value yet. */
  add(value: T): void {
    this.#values.set(value.sprite, value);
    this.#present.add(value);
  }

  delete(sprite: Sprite): boolean {
    const value = this.#values.get(sprite);
    if (value) this.#present.delete(value);
    return this.#values.delete(sprite);
  }

  forEach(visit: (value: T) => void): void {
    for (const value of this.#present) visit(value);
    for (const reference of this.#absent) {
      const value = this.#valueOf(reference);
      if (value) visit(value);
    }
  }

  /** Call in each update. What `forEach` visits does not depend on it. */
  sweep(isInWorld: (sprite: Sprite) => boolean): void {
    for (let i = 0; i < SWEEP_SIZE; i++) {
      const { done, value } = this.#cursor.next();
      if (done) return this.#startOver(isInWorld);
      if (isInWorld(value.sprite)) continue;
      this.#present.delete(value);
      this.#absent.add(new WeakRef(value));
    }
  }

  #startOver(isInWorld: (sprite: Sprite) => boolean): void {
    for (const reference of this.#absent) {
      const value = this.#valueOf(reference);
      if (value && !isInWorld(value.sprite)) continue;
      this.#absent.delete(reference);
      if (value) this.#present.add(value);
    }
    this.#cursor = this.#present.values();
  }

  #valueOf(reference: WeakRef<T>): T | undefined {
    const value = reference.deref();
    return value && this.#values.get(value.sprite) === value ? value : undefined;
  }
}
