import { show } from "../../core/check.ts";
import { LockingList, WHILE_LOCKED } from "../../core/locking_list.ts";
import type { Point } from "../../core/types.ts";
import type { Graphics } from "../graphics.ts";
import { BATCH, STATE } from "../internal.ts";
import type { BlendMode, Effect, Renderable } from "../types.ts";
import type { Layer, SortKey } from "./layer.ts";
import { Sorter } from "./sorter.ts";
import { StillPicture } from "./still_picture.ts";

/** The settings that a layer can be made with. */
export type LayerOptions = Partial<
  Pick<DefaultLayer, "visible" | "blend" | "screenSpace" | "parallax" | "sortKey" | "effects" | "static">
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

  /**
   * A promise that its sprites do not change. They then stay on the GPU, and cost a frame no CPU time. Adding and
   * removing members is noticed; after any other change, call `refresh`. Members that are not plain images are drawn as usual.
   */
  static: boolean;

  readonly #sorter: Sorter;
  #picture: StillPicture | null = null;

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
    this.static = options.static ?? false;
    this.#sorter = new Sorter(`A sort key in layer ${show(reference)}`);
  }

  /** Adds a member on top. Returns false if it is there already. */
  override add(renderable: Renderable): boolean {
    if (typeof renderable?.render === "function") return super.add(renderable);
    throw new TypeError(`Cannot add ${show(renderable)} to layer ${show(this.reference)}: it has no render method`);
  }

  /** Makes a static layer look at its members again. */
  refresh(): void {
    this.#picture?.discard();
    this.#picture = null;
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
      if (this.#picture && !this.static) this.refresh();
      if (this.static && !state.now.program) {
        this[WHILE_LOCKED]((members, version) => this.#pictureOf(members, version, g).draw(draw));
      } else if (this.sortKey === null) this.forEach(draw);
      else this[WHILE_LOCKED]((members) => this.#sorter.sort(members, this.sortKey!).forEach((i) => draw(members[i])));
    } finally {
      state.floor = floor;
      state.popTo(depth);
    }
  }

  #pictureOf(members: readonly Renderable[], version: number, g: Graphics): StillPicture {
    const kept = this.#picture, { sortKey } = this;
    if (kept?.version === version && kept.batch === g[BATCH] && kept.valid) return kept;
    this.refresh();
    const ordered = sortKey === null ? members : Array.from(this.#sorter.sort(members, sortKey), (i) => members[i]);
    return this.#picture = new StillPicture(g[BATCH], version, ordered);
  }
}
