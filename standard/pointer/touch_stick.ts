import { checkNotNegative, show } from "../../core/check.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import type { Point } from "../../core/types.ts";
import { Path } from "../../geom/path/path.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { Input } from "../../gfx/input/input.ts";
import { MOUSE } from "../../gfx/input/pointer_log.ts";
import { DRAW_CONTROL, FEED, IS_PRESENT, TARGET_AT } from "../internal.ts";
import type { Probe } from "./probe.ts";
import type { Gesture, Pointer, PointerTarget } from "./target.ts";
import { DISC, faded, SHADE, TouchControl, type TouchControlOptions, UNIT } from "./touch_control.ts";

/** The properties that a stick can be made with. */
export type TouchStickOptions = TouchControlOptions & Partial<Pick<TouchStick, "deadZone" | "floating">>;

// As shares of the radius.
const GRAB_REACH = 1.3;
const KNOB_SIZE = 0.42;

const ARROWS = Path.fromSvg("M-11-70 0-81 11-70M70-11 81 0 70 11M11 70 0 81-11 70M-70 11-81 0-70-11");

/**
 * A stick on the screen, which feeds four actions as a gamepad's does. It lets go when the window loses the focus, when
 * the world changes and when it is removed.
 *
 * ```ts
 * import { Game, TouchStick } from "@leveret/engine";
 *
 * using game = await Game.create({ headless: true });
 * game.world.add(new TouchStick(game.input, ["KeyA", "KeyD", "KeyW", "KeyS"], { floating: true }));
 * game.step();
 * console.log(game.input.vector("KeyA", "KeyD", "KeyW", "KeyS"));
 * ```
 */
export class TouchStick extends TouchControl {
  /** The share of its radius in which a finger gives nothing, from 0 to below 1. The default is 0.15. */
  deadZone: number;
  /** Whether it comes to a finger that lands anywhere on its half of the scene, but for widgets and other controls. */
  floating: boolean;

  readonly #actions: readonly string[];
  /** While it is held: where a floating stick has come to, and the way from its centre to the knob, at most 1 long. */
  #held: { readonly landing: Point | null; tilt: Vector2 } | undefined;
  #value = new Vector2();

  readonly #disc: PointerTarget = {
    blocks: true,
    isPresent: (viewport) => this[IS_PRESENT](viewport),
    press: (pointer, button) => this.#grab(pointer, button),
  };
  readonly #surroundings: PointerTarget = { ...this.#disc, yields: true };

  /** Takes a game's `input`, and actions or codes in the order of `input.vector`. It is at first at the bottom left, with a radius of 64. */
  constructor(
    input: Input,
    actions: readonly [left: string, right: string, up: string, down: string],
    options: TouchStickOptions = {},
  ) {
    super("A TouchStick", input, checkActions(actions), options, { corner: "bottomLeft", radius: 64 });
    this.#actions = [...actions];
    this.deadZone = checkDeadZone(options.deadZone ?? 0.15);
    this.floating = options.floating ?? false;
  }

  /** Whether a finger is on it, even in the dead zone. */
  override get isHeld(): boolean {
    return this.#held !== undefined;
  }

  /** Its direction. The length goes from 0 at the edge of the dead zone to 1 at the radius. */
  get value(): Vector2 {
    return this.#value;
  }

  /** @ignore Internal. */
  protected override [TARGET_AT]({ scene, viewport, pointerId }: Probe): PointerTarget | undefined {
    if (this.position.distanceTo(scene) <= this.radius * GRAB_REACH) return this.#disc;
    // Further fingers are left to the game.
    if (!this.floating || this.isHeld || pointerId === MOUSE) return;
    const isOnLeft = scene.x < viewport.world.camera.sceneWidth / 2;
    return isOnLeft === this.corner.endsWith("Left") ? this.#surroundings : undefined;
  }

  /** @ignore Internal. */
  protected override [DRAW_CONTROL](g: Graphics): void {
    const { color, isHeld } = this;
    const { x, y } = this.#held?.landing ?? this.position;
    g.translate(x, y);
    g.scale(this.radius / UNIT);
    g.fill(DISC, SHADE);
    g.fill(DISC, faded(color, isHeld ? 0.12 : 0.06));
    g.stroke(DISC, { width: 3.5, paint: faded(color, isHeld ? 0.8 : 0.45) });
    g.stroke(ARROWS, { width: 5, cap: "round", join: "round", paint: faded(color, 0.5) });

    const tilt = this.#held?.tilt ?? new Vector2();
    g.translate(tilt.x * UNIT, tilt.y * UNIT);
    g.scale(KNOB_SIZE);
    g.stroke(DISC, { width: 24, paint: SHADE });
    g.fill(DISC, faded(color, isHeld ? 0.9 : 0.5));
    g.stroke(DISC, { width: 8, paint: faded(color, 0.9) });
  }

  /** One finger at a time holds it. */
  #grab({ scene }: Pointer, button: string): Gesture | undefined {
    if (this.#held || button !== "MouseLeft") return;
    const held = { landing: this.floating ? scene : null, tilt: new Vector2() };
    const moveTo = (point: Point) => {
      const way = Vector2.from(point).subtract(held.landing ?? this.position).scale(1 / this.radius);
      // Math.hypot differs between browsers, and would put a replay out.
      const length = Math.sqrt(way.dot(way));
      const deadZone = checkDeadZone(this.deadZone);
      const strength = (Math.min(1, length) - deadZone) / (1 - deadZone);
      held.tilt = way.scale(1 / Math.max(1, length));
      this.#setValue(strength > 0 ? way.scale(strength / length) : new Vector2());
    };
    const letGo = () => {
      this.#held = undefined;
      this.#setValue(new Vector2());
    };
    this.#held = held;
    moveTo(scene);
    return { move: (pointer) => moveTo(pointer.scene), release: letGo, cancel: letGo };
  }

  #setValue(value: Vector2): void {
    this.#value = value;
    const parts = [-value.x, value.x, -value.y, value.y];
    for (const action of this.#actions) {
      // One action may stand for several directions.
      const own = parts.filter((_, i) => this.#actions[i] === action);
      this[FEED](action, Math.min(1, Math.max(0, ...own)));
    }
  }
}

function checkActions(actions: readonly string[]): readonly string[] {
  if (Array.isArray(actions) && actions.length === 4) return actions;
  throw new TypeError(
    `A TouchStick takes four actions, as in ["left", "right", "up", "down"], but got ${show(actions)}`,
  );
}

function checkDeadZone(deadZone: number): number {
  if (checkNotNegative("A stick's deadZone", deadZone) < 1) return deadZone;
  throw new RangeError(`A stick's deadZone is a share of its radius and must be below 1, but is ${deadZone}`);
}
