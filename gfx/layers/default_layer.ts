import { checkFinite, show } from "../../core/check.ts";
import { LockingList } from "../../core/locking_list.ts";
import type { Point } from "../../core/types.ts";
import type { Graphics } from "../graphics.ts";
import { STATE } from "../internal.ts";
import type { BlendMode, Effect, Renderable } from "../types.ts";
import type { Layer, SortKey } from "./layer.ts";

/** The settings that a layer can be made with. */
export type LayerOptions = Partial<
  Pick<Layer, "visible" | "blend" | "screenSpace" | "parallax" | "sortKey" | "effects">
>;

/**
 * The usual Layer. It may be changed while it draws. Each member starts from the same drawing state, whatever
 * the one before it left behind.
 */
export class DefaultLayer extends LockingList<Renderable> implements Layer {
  /** The layer's name. */
  readonly reference: string;
  /** A hidden layer draws nothing. */
  visible: boolean;
  /** The blend mode that each member is drawn with. */
  blend: BlendMode;
  /** Drawn in scene coordinates (origin top-left), whatever the camera does. */
  screenSpace: boolean;
  /** How much of the camera's movement it follows, for both axes or for each. */
  parallax: number | Point;
  /** If set, members are drawn in the order of their keys. */
  sortKey: SortKey | null;
  /** If there are any, the layer is drawn as one picture that goes through them in order. */
  effects: Effect[];

  // Used again by each sort.
  readonly #members: Renderable[] = [];
  readonly #keys: number[] = [];
  readonly #order: number[] = [];

  /** Makes an empty layer. */
  constructor(reference: string, options: LayerOptions = {}) {
    super();
    this.reference = reference;
    this.visible = options.visible ?? true;
    this.blend = options.blend ?? "normal";
    this.screenSpace = options.screenSpace ?? false;
    this.parallax = options.parallax ?? 1;
    this.sortKey = options.sortKey ?? null;
    this.effects = options.effects ?? [];
  }

  /** Adds a member on top. Returns false if it is there already. */
  override add(renderable: Renderable): boolean {
    if (typeof renderable?.render === "function") return super.add(renderable);
    throw new TypeError(`Cannot add ${show(renderable)} to layer ${show(this.reference)}: it has no render method`);
  }

  /** Draws the members. */
  render(g: Graphics): void {
    const { blend, effects } = this;
    if (!this.visible) return;
    if (effects.length === 0) return this.#drawMembers(g, blend);
    g.push();
    g.blend = blend;
    // On a transparent picture, the other modes would have nothing to work on.
    g.group(() => this.#drawMembers(g, blend === "add" || blend === "screen" ? blend : "normal"), effects);
    g.pop();
  }

  #drawMembers(g: Graphics, blend: BlendMode): void {
    const state = g[STATE], { depth, floor } = state;
    state.push();
    try {
      g.blend = blend;
      state.push();
      state.floor = depth + 2;
      state.touched = false;
      const draw = (member: Renderable) => {
        member.render(g);
        if (!state.touched) return;
        state.popTo(depth + 1);
        state.push();
        state.floor = depth + 2;
        state.touched = false;
      };
      if (this.sortKey === null) this.forEach(draw);
      else this.#drawSorted(this.sortKey, draw);
    } finally {
      state.floor = floor;
      state.popTo(depth);
    }
  }

  #drawSorted(sortKey: SortKey, draw: (member: Renderable) => void): void {
    const members = this.#members, keys = this.#keys, order = this.#order;
    let count = 0;
    this.forEach((member) => {
      const key = typeof sortKey === "string" ? Reflect.get(member, sortKey) ?? 0 : sortKey(member);
      if (typeof key !== "number" || Number.isNaN(key)) checkFinite(`A sort key in layer ${show(this.reference)}`, key);
      keys[count] = key;
      members[count++] = member;
    });
    members.length = keys.length = count;
    // The last frame's order is nearly right, which the sort turns into nearly linear time.
    if (order.length !== count) {
      order.length = 0;
      for (let i = 0; i < count; i++) order.push(i);
    }
    order.sort((one, other) => keys[one] < keys[other] ? -1 : keys[one] > keys[other] ? 1 : one - other);

    // Going through the list again holds its lock while the members are drawn.
    let position = 0;
    this.forEach(() => draw(members[order[position++]]));
  }
}
