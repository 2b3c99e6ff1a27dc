import { checkFinite, show } from "../../core/check.ts";
import { LockingList } from "../../core/locking_list.ts";
import type { Updateable } from "../../core/types.ts";
import type { Geometry } from "../../geom/geometry.ts";
import { checkColor, Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { BATCH, PATCH, STATE, STILL } from "../../gfx/internal.ts";
import type { Patch } from "../../gfx/render/patch.ts";
import { checkPlacement, drawPatch, Placed } from "../../gfx/render/quads.ts";
import type { Placement, Renderable, Skin } from "../../gfx/types.ts";
import { ENLIST, REMEMBER } from "../internal.ts";
import { blankExtrasFor, moveOutOf, SpriteExtras } from "./sprite_extras.ts";

/** The properties that a sprite can be made with. */
export type SpriteOptions = Partial<
  Pick<
    Sprite,
    "x" | "y" | "rotation" | "scaleX" | "scaleY" | "color" | "visible" | "geometry" | "originX" | "originY" | "opacity"
  >
>;

/** The placement of the sprite that is being drawn. */
const AT = new Placed();

/** A skin at a place in the world. Subclass it and add `update(delta)` to make it move. */
export class Sprite implements Renderable, Placement {
  /** What it looks like: an image, a region of one, or anything else with a size that draws itself. */
  skin: Skin;
  /** The x of its origin, which is at first its centre. */
  x = 0;
  /** The y of its origin. */
  y = 0;
  /** Clockwise radians. */
  rotation = 0;
  /** Negative mirrors it. */
  scaleX = 1;
  /** Negative mirrors it. */
  scaleY = 1;
  /** Multiplies the skin's colours and alpha. */
  color: Color;
  /** A hidden sprite is still updated. */
  visible: boolean;
  #extras: SpriteExtras = blankExtrasFor(this.constructor);
  /** The list that updates its children, while it is in a world. */
  #updated: LockingList<Updateable> | null = null;

  /** Makes a sprite, by default at (0, 0). */
  constructor(skin: Skin, options: SpriteOptions = {}) {
    if (typeof skin?.render !== "function") {
      throw new TypeError(`A sprite's skin must be an Image or another Skin, but is ${show(skin)}`);
    }
    this.skin = skin;
    this.x = options.x ?? 0;
    this.y = options.y ?? 0;
    this.rotation = options.rotation ?? 0;
    this.scaleX = options.scaleX ?? 1;
    this.scaleY = options.scaleY ?? 1;
    this.color = checkColor("A sprite's color", options.color ?? Color.WHITE);
    this.visible = options.visible ?? true;
    if (options.geometry) this.geometry = options.geometry;
    if (options.originX !== undefined) this.originX = options.originX;
    if (options.originY !== undefined) this.originY = options.originY;
    if (options.opacity !== undefined) this.opacity = options.opacity;
  }

  /** The x of the skin's point that lies at the sprite's position and that it turns about, in pixels from the skin's centre. */
  get originX(): number {
    return this.#extras.originX;
  }

  set originX(x: number) {
    this.#more().originX = checkFinite("A sprite's originX", x);
  }

  /** The y of that point. */
  get originY(): number {
    return this.#extras.originY;
  }

  set originY(y: number) {
    this.#more().originY = checkFinite("A sprite's originY", y);
  }

  /** From 0 to 1. It multiplies the alpha of its colour, and so of its children. */
  get opacity(): number {
    return this.#extras.opacity;
  }

  set opacity(opacity: number) {
    this.#more().opacity = checkFinite("A sprite's opacity", opacity);
  }

  /**
   * Its collision shape, which is placed like the skin, in the world's coordinates, whenever it is read from here. Give each
   * sprite its own: `new Geometry(other)` is a cheap copy. It cannot follow a turned child of an unevenly scaled parent.
   */
  get geometry(): Geometry | null {
    const extras = this.#extras;
    if (!extras.geometry) return null;
    extras.read(this, AT);
    extras.toCentre(AT);
    for (let ancestor = extras.parent; ancestor; ancestor = ancestor.parent) moveOutOf(AT, ancestor);
    extras.geometry.apply(AT.x, AT.y, AT.rotation, AT.scaleX, AT.scaleY);
    return extras.geometry;
  }

  set geometry(geometry: Geometry | null) {
    this.#more().geometry = geometry;
  }

  /** The sprite that it is a child of, or null. */
  get parent(): Sprite | null {
    return this.#extras.parent;
  }

  /** Its children, in the order in which they are drawn. */
  get children(): Sprite[] {
    return [...this.#extras.children ?? []];
  }

  /** Adds a sprite that is drawn on top of this one, in its coordinates and tinted by it, and is updated while this one is in a world. */
  addChild<T extends Sprite>(child: T): T {
    if (this.#descendsFrom(child)) throw new RangeError("Cannot make a sprite a child of itself or of its own child");
    child.parent?.removeChild(child);
    child.#more().parent = this;
    (this.#more().children ??= new LockingList()).add(child);
    child.#enlistAsChild(this.#updated);
    return child;
  }

  /** Returns whether it was a child. */
  removeChild(child: Sprite): boolean {
    if (child.parent !== this) return false;
    this.#extras.children!.remove(child);
    child.#extras.parent = null;
    child.#enlistAsChild(null);
    return true;
  }

  /** Jumps to a point, with no frames drawn in between. */
  teleport(x: number, y: number): void {
    this.x = x;
    this.y = y;
    this.#extras.update = null;
  }

  /** Draws the skin scaled, then turned, then moved. */
  render(g: Graphics): void {
    const extras = this.#extras, skin = extras.read(this, AT);
    if (skin === null) return;
    if (!extras.blank) extras.toCentre(extras.soften(AT, g[STATE].shareSince(extras.update)));
    const patch = (skin as { [PATCH]?: Patch })[PATCH];
    if (patch === undefined || !drawPatch(g[BATCH], patch, AT)) this.#drawSlowly(g, skin);
    if (extras.children?.size) {
      extras.read(this, AT);
      g.draw(new Brood(extras.children), extras.soften(AT, g[STATE].shareSince(extras.update)));
    }
  }

  /** @ignore Internal. */
  [STILL](at: Placed): Skin | null {
    const extras = this.#extras, skin = extras.read(this, at);
    if (!skin || this.render !== Sprite.prototype.render || extras.children?.size) return null;
    checkPlacement(this);
    extras.toCentre(extras.soften(at, 1));
    return skin;
  }

  /** @ignore Internal. */
  [REMEMBER](update: object): void {
    const extras = this.#more();
    if (extras.update === update) return;
    extras.update = update;
    extras.read(this, AT);
    extras.beforeX = AT.x;
    extras.beforeY = AT.y;
    extras.beforeRotation = AT.rotation;
    if (extras.children) { for (const child of extras.children) child[REMEMBER](update); }
  }

  /** @ignore Internal. */
  [ENLIST](updated: LockingList<Updateable> | null): void {
    this.#updated = updated;
    if (this.#extras.children) { for (const child of this.#extras.children) child.#enlistAsChild(updated); }
  }

  #more(): SpriteExtras {
    return this.#extras.blank ? this.#extras = new SpriteExtras(this.#extras.read, false) : this.#extras;
  }

  #descendsFrom(sprite: Sprite): boolean {
    return this === sprite || this.parent !== null && this.parent.#descendsFrom(sprite);
  }

  #enlistAsChild(updated: LockingList<Updateable> | null): void {
    if ("update" in this) {
      this.#updated?.remove(this as Updateable);
      updated?.add(this as Updateable);
    }
    this[ENLIST](updated);
  }

  #drawSlowly(g: Graphics, skin: Skin): void {
    if (!Number.isFinite(AT.x + AT.y + AT.rotation + AT.scaleX + AT.scaleY)) checkPlacement(this);
    g.draw(skin, AT);
  }
}

/** A sprite's children as one thing to place. */
class Brood implements Skin {
  readonly width = 0;
  readonly height = 0;

  constructor(readonly children: LockingList<Sprite>) {}

  render(g: Graphics): void {
    for (const child of this.children) child.render(g);
  }
}
