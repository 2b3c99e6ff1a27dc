import type { Graphics } from "../../gfx/graphics.ts";
import { STATE } from "../../gfx/internal.ts";
import { renderEach } from "../../gfx/layers/render_each.ts";
import type { Skin } from "../../gfx/types.ts";
import type { Sprite } from "./sprite.ts";

/** A sprite's children, as one thing to place and draw. */
export class ChildGroup implements Skin {
  readonly width = 0;
  readonly height = 0;
  readonly #members = new Set<Sprite>();
  #list: readonly Sprite[] | null = null;

  /** It is replaced after a change, so a loop over it is not disturbed. */
  get list(): readonly Sprite[] {
    this.#list ??= [...this.#members];
    return this.#list;
  }

  add(child: Sprite): void {
    this.#members.add(child);
    this.#list = null;
  }

  remove(child: Sprite): void {
    this.#members.delete(child);
    this.#list = null;
  }

  render(g: Graphics): void {
    const state = g[STATE];
    const { skipped } = state;
    // Those that the layers pass over are the very ones to draw here.
    state.skipped = null;
    try {
      renderEach(g, this.list);
    } finally {
      state.skipped = skipped;
    }
  }
}
