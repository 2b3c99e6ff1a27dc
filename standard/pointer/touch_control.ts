// Controls on the screen. A TouchControl anchors itself to a corner and shows itself once the screen has been touched.
// TouchStick and TouchButton turn the fingers on them into the values of actions.

import { checkOneOf, checkPoint, checkPositive, show } from "../../core/check.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import type { Point } from "../../core/types.ts";
import { Path } from "../../geom/path/path.ts";
import { checkColor, Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { InputDriver } from "../../gfx/input/driver.ts";
import type { Input } from "../../gfx/input/input.ts";
import { MOUSE } from "../../gfx/input/pointer_log.ts";
import { driverOf } from "../../gfx/input/touchscreen.ts";
import type { Renderable } from "../../gfx/types.ts";
import { DRAW_CONTROL, FEED, FIND_TARGETS, IS_PRESENT, JOIN, TARGET_AT, VIEWS } from "../internal.ts";
import type { UpdateList } from "../motion/update_list.ts";
import { DEFAULT_SCENE } from "../world/camera.ts";
import type { World } from "../world/world.ts";
import type { Probe } from "./probe.ts";
import { PointerSurface, routerOf } from "./router.ts";
import { undoCamera } from "./scene_space.ts";
import type { PointerTarget } from "./target.ts";
import { noteTouches, wasTouched } from "./touched.ts";
import type { Viewport } from "./viewport.ts";

/** The properties that any control on the screen can be made with. */
export type TouchControlOptions = Partial<Pick<TouchControl, "corner" | "inset" | "radius" | "color" | "show">>;

const CORNERS = ["topLeft", "topRight", "bottomLeft", "bottomRight"] as const;
/** From a control's edge to the scene's, unless it is given an inset. */
const MARGIN = 40;

/** Controls draw themselves at this radius, and are scaled to their own. */
export const UNIT = 100;
export const DISC: Path = Path.circle(0, 0, UNIT);
/** Behind a control, so that it can be seen on a light picture too. */
export const SHADE: Color = new Color(0.02, 0.03, 0.08, 0.35);

/**
 * What a {@linkcode TouchStick} and a {@linkcode TouchButton} share. On any layer, a control is placed in the scene and
 * takes no notice of the camera. Views do not show it.
 */
export abstract class TouchControl extends PointerSurface implements Renderable {
  /** The corner of the scene that it keeps to. */
  corner: "topLeft" | "topRight" | "bottomLeft" | "bottomRight";
  /** How far its centre is from that corner, inwards. By default it leaves a margin of 40. */
  inset: Point;
  /** Half its width, in scene coordinates. */
  radius: number;
  /** The default is white. */
  color: Color;
  /** By default it appears once the screen has been touched. With "always", the mouse works it too. */
  show: "touched" | "always" | "never";

  readonly #input: Input;
  readonly #driver: InputDriver;
  /** The value that it gives each of its actions. */
  readonly #values = new Map<string, number>();
  #world: World | undefined;

  /** @ignore Internal. */
  constructor(
    name: string,
    input: Input,
    actions: readonly string[],
    options: TouchControlOptions,
    defaults: Pick<TouchControl, "corner" | "radius">,
  ) {
    const driver = driverOf(name, input);
    super(driver);
    this.#input = input;
    this.#driver = driver;
    for (const action of actions) {
      if (typeof action !== "string") {
        throw new TypeError(`${name} takes the name of an action, but got ${show(action)}`);
      }
      this.#values.set(action, 0);
    }
    this.corner = options.corner ?? defaults.corner;
    this.radius = checkPositive("A control's radius", options.radius ?? defaults.radius);
    this.inset = options.inset ?? { x: this.radius + MARGIN, y: this.radius + MARGIN };
    this.color = options.color ?? Color.WHITE;
    this.show = options.show ?? "touched";
    this.#checkFields();
  }

  /** Its centre in the scene, while it is at rest. */
  get position(): Vector2 {
    const { corner, inset } = this;
    const { sceneWidth, sceneHeight } = this.#world?.camera ?? DEFAULT_SCENE;
    const x = corner.endsWith("Left") ? inset.x : sceneWidth - inset.x;
    const y = corner.startsWith("top") ? inset.y : sceneHeight - inset.y;
    return new Vector2(x, y);
  }

  /** Whether a finger is on it. */
  abstract get isHeld(): boolean;

  /** Called by the world. It throws if one of its actions has not been bound. */
  override update(): void {
    this.#checkFields();
    for (const action of this.#values.keys()) this.#input.isDown(action);
  }

  /** Draws it, if it is shown. */
  render(g: Graphics): void {
    const world = this.#world;
    if (!world) {
      throw new Error("Cannot draw a control that is in no world; add it with world.add, not only to a layer");
    }
    // Its world may be waiting beneath a menu, where it gets no events.
    noteTouches(this.#driver);
    const isShown = this.show === "always" || (this.show === "touched" && wasTouched(this.#driver));
    if (!isShown || world[VIEWS]?.isInView) return;
    g.push();
    undoCamera(g, world, this);
    this[DRAW_CONTROL](g);
    g.pop();
  }

  /** @ignore Internal. In scene coordinates. */
  protected abstract [DRAW_CONTROL](g: Graphics): void;

  /** @ignore Internal. */
  protected abstract [TARGET_AT](probe: Probe): PointerTarget | undefined;

  /** @ignore Internal. Gives one of its actions a value from 0 to 1. Call it in each update while it is held. */
  protected [FEED](action: string, value: number): void {
    this.#driver.liveControls.add(this);
    if (this.#values.get(action) === value) return;
    this.#values.set(action, value);
    this.#driver.setVirtual(this, action, value);
  }

  /** @ignore Internal. */
  protected [IS_PRESENT](viewport: Viewport): boolean {
    const { world } = viewport;
    const isDrawn = [...world.layers].some((layer) => layer.contains(this) && viewport.shows(layer));
    return this.show !== "never" && isDrawn && routerOf(world).has(this);
  }

  /** @ignore Internal. */
  override [JOIN](list: UpdateList): void {
    this.#world = list.world;
    super[JOIN](list);
  }

  /** @ignore Internal. The touch that makes it appear already works it. */
  override [FIND_TARGETS](probe: Probe): void {
    const { viewport, pointerId } = probe;
    const takesPointer = this.show === "always" || (this.show === "touched" && pointerId !== MOUSE);
    const at = probe.layerOf(this);
    if (!takesPointer || !at || viewport !== routerOf(viewport.world).viewport) return;
    // It may be in several worlds.
    this.#world = viewport.world;
    const target = this[TARGET_AT](probe);
    if (target) probe.add(target, at.layer, this);
  }

  #checkFields(): void {
    checkOneOf("A control's corner", this.corner, CORNERS);
    checkPoint("A control's inset", this.inset);
    checkPositive("A control's radius", this.radius);
    checkColor("A control's color", this.color);
    checkOneOf("A control's show", this.show, ["touched", "always", "never"]);
  }
}

/** A control's colour, with a share of its alpha. */
export function faded(color: Color, share: number): Color {
  return color.withAlpha(color.alpha * share);
}
