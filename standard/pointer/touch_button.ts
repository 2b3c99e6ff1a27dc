import { checkOneOf } from "../../core/check.ts";
import { Path } from "../../geom/path/path.ts";
import { checkSkin } from "../../gfx/engine.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { Input } from "../../gfx/input/input.ts";
import type { Skin } from "../../gfx/types.ts";
import { DRAW_CONTROL, FEED, IS_PRESENT, TARGET_AT } from "../internal.ts";
import type { Probe } from "./probe.ts";
import type { Gesture, PointerTarget } from "./target.ts";
import { DISC, faded, SHADE, TouchControl, type TouchControlOptions, UNIT } from "./touch_control.ts";

/** The properties that a button on the screen can be made with. */
export type TouchButtonOptions = TouchControlOptions & Partial<Pick<TouchButton, "icon">>;

/** The signs that a button can bear without an image. */
export type TouchIcon = "circle" | "cross" | "square" | "triangle" | "up" | "down" | "left" | "right" | "pause";

/** Lines, for a button whose radius is `UNIT`. */
const ICONS: Record<TouchIcon, Path> = {
  circle: Path.circle(0, 0, 38),
  cross: Path.fromSvg("M-30-30 30 30M30-30-30 30"),
  square: Path.rectangle(-32, -32, 64, 64),
  triangle: Path.fromSvg("M0-42 38 25-38 25Z"),
  up: Path.fromSvg("M-36 14 0-22 36 14"),
  down: Path.fromSvg("M-36-14 0 22 36-14"),
  left: Path.fromSvg("M14-36-22 0 14 36"),
  right: Path.fromSvg("M-14-36 22 0-14 36"),
  pause: Path.fromSvg("M-19-32V32M19-32V32"),
};

// As shares of the radius. A thumb hides the button, and often lands a little beside it.
const GRAB_REACH = 1.15;
const HELD_SIZE = 0.92;
const SKIN_SIZE = 1.1;

/**
 * A button on the screen. It holds an action from when a finger lands on it until that lifts, the window loses the
 * focus, the world changes or it is removed.
 *
 * ```ts
 * import { Game, TouchButton } from "@leveret/engine";
 *
 * using game = await Game.create({ headless: true });
 * game.input.bind("jump", ["Space"]);
 * game.world.add(new TouchButton(game.input, "jump", { icon: "up" }));
 * game.step();
 * ```
 */
export class TouchButton extends TouchControl {
  /** A sign, or a skin that is scaled to fit. The default is "circle". */
  icon: TouchIcon | Skin;

  readonly #action: string;
  #fingers = 0;

  readonly #target: PointerTarget = {
    blocks: true,
    isPresent: (viewport) => this[IS_PRESENT](viewport),
    press: (_pointer, button) => button === "MouseLeft" ? this.#press() : undefined,
  };

  /** Takes a game's `input`, and an action or a code. It is at first at the bottom right, with a radius of 44. */
  constructor(input: Input, action: string, options: TouchButtonOptions = {}) {
    super("A TouchButton", input, [action], options, { corner: "bottomRight", radius: 44 });
    this.#action = action;
    this.icon = checkIcon(options.icon ?? "circle");
  }

  /** Whether any finger holds it. */
  override get isHeld(): boolean {
    return this.#fingers > 0;
  }

  /** @ignore Internal. */
  protected override [TARGET_AT]({ scene }: Probe): PointerTarget | undefined {
    return this.position.distanceTo(scene) <= this.radius * GRAB_REACH ? this.#target : undefined;
  }

  /** @ignore Internal. */
  protected override [DRAW_CONTROL](g: Graphics): void {
    const { color, isHeld, position } = this;
    const icon = checkIcon(this.icon);
    g.translate(position.x, position.y);
    g.scale((isHeld ? HELD_SIZE : 1) * this.radius / UNIT);
    g.fill(DISC, SHADE);
    g.fill(DISC, faded(color, isHeld ? 0.45 : 0.1));
    g.stroke(DISC, { width: 5, paint: faded(color, isHeld ? 0.95 : 0.55) });
    if (typeof icon === "string") {
      g.stroke(ICONS[icon], { width: 13, cap: "round", join: "round", paint: faded(color, isHeld ? 1 : 0.85) });
    } else {
      const scale = SKIN_SIZE * UNIT / Math.max(icon.width, icon.height, 1);
      g.draw(icon, { x: 0, y: 0, scaleX: scale, scaleY: scale });
    }
  }

  #press(): Gesture {
    this.#countFingers(1);
    const letGo = () => this.#countFingers(-1);
    return { move: () => this[FEED](this.#action, 1), release: letGo, cancel: letGo };
  }

  #countFingers(change: number): void {
    this.#fingers += change;
    this[FEED](this.#action, this.isHeld ? 1 : 0);
  }
}

function checkIcon(icon: TouchIcon | Skin): TouchIcon | Skin {
  if (typeof icon !== "string") return checkSkin("A button's icon", icon);
  return checkOneOf("A button's icon", icon, Object.keys(ICONS) as TouchIcon[]);
}
