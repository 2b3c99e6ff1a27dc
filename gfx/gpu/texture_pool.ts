import type { Texture } from "./frame.ts";

/** A texture that nobody has asked for in this many submits is destroyed. */
const MAX_AGE = 30;
/** Beyond this many idle textures, those unused in the last submit are destroyed, as after a resize. */
const MAX_IDLE = 8;

/** Lends out scratch textures, which hold whatever the last borrower left in them. */
export class TexturePool<T extends Texture> {
  readonly #create: (width: number, height: number) => T;
  readonly #destroy: (texture: T) => void;
  #idle: { texture: T; age: number }[] = [];

  constructor(create: (width: number, height: number) => T, destroy: (texture: T) => void) {
    this.#create = create;
    this.#destroy = destroy;
  }

  take(width: number, height: number): T {
    const index = this.#idle.findLastIndex(({ texture }) => texture.width === width && texture.height === height);
    if (index < 0) return this.#create(width, height);
    const { texture } = this.#idle[index];
    this.#idle.splice(index, 1);
    return texture;
  }

  /** Passes run in order, so later ones may borrow the texture before the submit. */
  give(texture: T): void {
    this.#idle.push({ texture, age: 0 });
  }

  /** Call after each submit. */
  trim(): void {
    const maxAge = this.#idle.length > MAX_IDLE ? 1 : MAX_AGE;
    for (const entry of this.#idle) {
      entry.age++;
      if (entry.age > maxAge) this.#destroy(entry.texture);
    }
    this.#idle = this.#idle.filter(({ age }) => age <= maxAge);
  }
}
