import { checkNotNegative, show } from "../../core/check.ts";
import { Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { World } from "../world/world.ts";

/** How one world gives way to another. */
export interface TransitionOptions {
  /** The seconds over which the new picture fades in over the old. The change itself is at once. The default is 0. */
  fade?: number;
}

/**
 * A game's worlds. Only the top one is updated. Those beneath show through if its background is a translucent colour, as
 * the game does behind a pause menu.
 */
export class WorldStack implements Iterable<World> {
  #worlds: readonly World[];
  #fade: { from: readonly World[]; seconds: number; elapsed: number } | undefined;
  readonly #onChange: () => void;

  /** @ignore Internal. */
  constructor(world: World, onChange: () => void) {
    this.#worlds = [checkWorld(world)];
    this.#onChange = onChange;
  }

  /** The world that is updated: `game.world`. */
  get top(): World {
    return this.#worlds[this.#worlds.length - 1];
  }

  /** The number of worlds. */
  get size(): number {
    return this.#worlds.length;
  }

  /** Puts a world on top, which pauses the others. */
  push(world: World, options?: TransitionOptions): void {
    this.#change([...this.#worlds, checkWorld(world)], options);
  }

  /** Takes the top world off and returns it. */
  pop(options?: TransitionOptions): World {
    if (this.size === 1) throw new RangeError("Cannot pop the only world; use replace, or quit the game");
    const { top } = this;
    this.#change(this.#worlds.slice(0, -1), options);
    return top;
  }

  /** Puts a world in place of the top one. */
  replace(world: World, options?: TransitionOptions): void {
    this.#change([...this.#worlds.slice(0, -1), checkWorld(world)], options);
  }

  /** Puts a world in place of all. */
  reset(world: World, options?: TransitionOptions): void {
    this.#change([checkWorld(world)], options);
  }

  /** From the bottom up. */
  [Symbol.iterator](): Iterator<World> {
    return this.#worlds.values();
  }

  /** @ignore Internal. */
  update(delta: number): void {
    if (this.#fade && (this.#fade.elapsed += delta) >= this.#fade.seconds - 1e-9) this.#fade = undefined;
    this.top.update(delta);
  }

  /** @ignore Internal. */
  render(g: Graphics): void {
    const fade = this.#fade, worlds = this.#worlds;
    if (!fade) return renderWorlds(g, worlds);
    renderWorlds(g, fade.from);
    g.push();
    g.color = Color.WHITE.withAlpha(fade.elapsed / fade.seconds);
    g.group(() => renderWorlds(g, worlds));
    g.pop();
  }

  #change(worlds: readonly World[], { fade = 0 }: TransitionOptions = {}): void {
    this.#fade = checkNotNegative("The seconds of a fade", fade) > 0
      ? { from: this.#worlds, seconds: fade, elapsed: 0 }
      : undefined;
    this.#worlds = worlds;
    this.#onChange();
  }
}

function renderWorlds(g: Graphics, worlds: readonly World[]): void {
  const lowest = worlds.findLastIndex(({ background: { fill } }) => !(fill instanceof Color) || fill.alpha === 1);
  for (let i = Math.max(0, lowest); i < worlds.length; i++) worlds[i].render(g);
}

export function checkWorld(world: World): World {
  if (world instanceof World) return world;
  throw new TypeError(`A game's world must be a World, but is ${show(world)}`);
}
