import type { Texture, Textures } from "./texture.ts";

/** A texture that nobody has asked for in this many submits is destroyed. */
const PATIENCE = 30;
/** Beyond this many idle textures, those unused in the last submit are destroyed, as after a resize. */
const MAX_IDLE = 8;

/** Lends out scratch textures, which hold whatever the last borrower left in them. */
export class TexturePool {
  readonly #textures: Textures;
  #idle: { texture: Texture; age: number }[] = [];

  constructor(textures: Textures) {
    this.#textures = textures;
  }

  take(width: number, height: number, samples?: number): Texture {
    const index = this.#idle.findLastIndex(({ texture }) =>
      texture.width === width && texture.height === height && texture.gpu.sampleCount === (samples ?? 1)
    );
    if (index >= 0) return this.#idle.splice(index, 1)[0].texture;
    return this.#textures.create("a scratch texture", width, height, { samples });
  }

  /** Passes run in order, so later ones may borrow the texture before the submit. */
  give(texture: Texture): void {
    this.#idle.push({ texture, age: 0 });
  }

  /** Call after each submit. */
  trim(): void {
    const patience = this.#idle.length > MAX_IDLE ? 1 : PATIENCE;
    this.#idle = this.#idle.filter((entry) => {
      if (entry.age++ < patience) return true;
      this.#textures.destroy(entry.texture);
    });
  }
}
