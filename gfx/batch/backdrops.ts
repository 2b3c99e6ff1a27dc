import type { Clip, Texture } from "../gpu/frame.ts";

/** What is known of the pixels of each target, from the drawing that has been recorded since the last submit. */
export class Backdrops {
  /** The last box in which all earlier pixels were replaced. */
  readonly #replaced = new Map<Texture, { box: Clip; opaque: boolean }>();
  readonly #veiled = new Set<Texture>();

  /** Call when every pixel in a box has been replaced. */
  markReplaced(texture: Texture, box: Clip, opaque: boolean): void {
    this.#veiled.delete(texture);
    // A small opaque patch on a large one says nothing new.
    if (!opaque || !this.isOpaque(texture, box)) this.#replaced.set(texture, { box, opaque });
  }

  /** Call before drawing that can make pixels transparent. */
  markNotOpaque(texture: Texture): void {
    const known = this.#replaced.get(texture);
    if (known) known.opaque = false;
  }

  /** Call when something translucent covers the clip. */
  veil(texture: Texture, clip: Clip): void {
    if (!this.isOpaque(texture, clip)) this.#veiled.add(texture);
  }

  /** Whether it has a translucent background, which would fade what it is drawn over. */
  isVeiled(texture: Texture): boolean {
    return this.#veiled.has(texture);
  }

  isOpaque(texture: Texture, clip: Clip): boolean {
    const known = this.#replaced.get(texture);
    return known !== undefined && known.opaque && contains(known.box, clip);
  }

  /** Whether what an earlier frame drew may still show. */
  showsEarlierFrame(texture: Texture, clip: Clip): boolean {
    const known = this.#replaced.get(texture);
    return known === undefined || !contains(known.box, clip);
  }

  clear(): void {
    this.#replaced.clear();
    this.#veiled.clear();
  }
}

function contains(outer: Clip, inner: Clip): boolean {
  return outer.left <= inner.left && outer.top <= inner.top && outer.right >= inner.right &&
    outer.bottom >= inner.bottom;
}
