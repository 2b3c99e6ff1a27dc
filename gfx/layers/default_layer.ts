// Layers decide what is drawn in which order. A DefaultLayeredRenderList applies the camera to each of its layers. A
// DefaultLayer orders its members with a Sorter, and draws them with `renderEach`, or from a StaticPicture if they
// never change.

import { show } from "../../core/check.ts";
import { LockingList, WHILE_LOCKED } from "../../core/locking_list.ts";
import type { Point } from "../../core/types.ts";
import { CONTEXT } from "../frame_context.ts";
import type { Graphics } from "../graphics.ts";
import { BATCH, STATE } from "../internal.ts";
import type { BlendMode, Effect, Renderable } from "../types.ts";
import type { Layer, SortKey } from "./layer.ts";
import { renderEach } from "./render_each.ts";
import type { SkipList } from "./skip_list.ts";
import { Sorter } from "./sorter.ts";
import { StaticPicture } from "./static_picture.ts";

/** The settings that a layer can be made with. */
export type LayerOptions = Partial<
  Pick<DefaultLayer, "visible" | "blend" | "screenSpace" | "parallax" | "sortKey" | "effects" | "static">
>;

/** The members that a skip list left, and what they were picked from. */
interface Filtered {
  readonly all: readonly Renderable[];
  readonly skipped: SkipList;
  readonly version: number;
  readonly members: readonly Renderable[];
}

/**
 * The usual Layer. It may be changed while it draws. Each member starts from the same drawing state, whatever
 * the one before it left behind.
 *
 * ```ts
 * import { DefaultLayer, World } from "@leveret/engine";
 *
 * const world = new World();
 * world.layers.add(new DefaultLayer("hills", { parallax: 0.5 }));
 * world.layers.add(new DefaultLayer("actors", { sortKey: "y" }));
 * world.layers.add(new DefaultLayer("hud", { screenSpace: true }));
 * ```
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
   * removing members is noticed; after any other change, call `refresh`. Members that are not plain images, such as
   * animations, are drawn as usual.
   */
  static: boolean;

  readonly #sorter: Sorter;
  #filtered: Filtered | null = null;
  /** A static layer's picture, and what it was made from. */
  #picture: { members: readonly Renderable[]; sortKey: SortKey | null; picture: StaticPicture } | null = null;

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
    this.#sorter = new Sorter(reference);
  }

  /** Adds a member on top. Returns false if it is there already. */
  override add(renderable: Renderable): boolean {
    if (typeof renderable?.render === "function") return super.add(renderable);
    throw new TypeError(`Cannot add ${show(renderable)} to layer ${show(this.reference)}: it has no render method`);
  }

  /** Makes a static layer look at its members again. */
  refresh(): void {
    this.#picture?.picture.discard();
    this.#picture = null;
  }

  /** Draws the members. */
  render(g: Graphics): void {
    const { blend, effects } = this;
    if (!this.visible) return;
    if (effects.length === 0) return this.#drawMembers(g, blend);

    // On a transparent picture, the other modes would have nothing to work on.
    const innerBlend = blend === "add" || blend === "screen" ? blend : "normal";
    g.push();
    g.blend = blend;
    g.group(() => this.#drawMembers(g, innerBlend), effects);
    g.pop();
  }

  #drawMembers(g: Graphics, blend: BlendMode): void {
    const state = g[STATE];
    const { depth } = state;
    state.push();
    try {
      g.blend = blend;
      this[WHILE_LOCKED]((all) => {
        const members = this.#without(all, g[CONTEXT].skipped);
        const usesPicture = this.static && !state.now.program;
        if (!this.static) this.refresh();
        renderEach(g, usesPicture ? this.#pictureOf(members, g).parts : this.#inOrder(members));
      });
    } finally {
      state.popTo(depth);
    }
  }

  /** It gives the same array for as long as neither list changes. */
  #without(all: readonly Renderable[], skipped: SkipList | null): readonly Renderable[] {
    if (!skipped) {
      this.#filtered = null;
      return all;
    }
    const last = this.#filtered;
    if (last?.all === all && last.skipped === skipped && last.version === skipped.version) return last.members;

    const rest = all.filter((member) => !skipped.has(member));
    const members = rest.length === all.length ? all : rest;
    this.#filtered = { all, skipped, version: skipped.version, members };
    return members;
  }

  #inOrder(members: readonly Renderable[]): readonly Renderable[] {
    return this.sortKey === null ? members : this.#sorter.sort(members, this.sortKey);
  }

  #pictureOf(members: readonly Renderable[], g: Graphics): StaticPicture {
    const { sortKey } = this;
    const kept = this.#picture;
    if (kept?.members === members && kept.sortKey === sortKey && kept.picture.isValidIn(g[BATCH])) return kept.picture;

    this.refresh();
    const picture = new StaticPicture(g[BATCH], this.#inOrder(members));
    this.#picture = { members, sortKey, picture };
    return picture;
  }
}
