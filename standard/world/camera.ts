import { checkFinite, checkNotNegative, checkPoint, checkPositive, show } from "../../core/check.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import { RANGES, type Ranges } from "../../core/ranges.ts";
import type { Bounds, Point, Updateable } from "../../core/types.ts";
import { warnOnce } from "../../core/warn.ts";
import { CONTEXT, markFocus } from "../../gfx/engine.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import type { Viewpoint } from "../../gfx/layers/layer.ts";
import { FOLLOW, SAVE_PREVIOUS, SETTLE } from "../internal.ts";
import { mixAngles } from "../motion/between.ts";
import { CameraLimits, middle } from "./camera_limits.ts";
import { CameraTarget } from "./camera_target.ts";
import { Sprite } from "./sprite.ts";

/** Options of {@linkcode Camera.follow}. */
export interface FollowOptions {
  /** How quickly it closes the gap, per second. The default, Infinity, holds the target still on the screen. */
  stiffness?: number;
  /** Where to look, from the target. */
  offset?: Point;
}

/** The scene of a camera that no game has told its size. */
export const DEFAULT_SCENE = { sceneWidth: 800, sceneHeight: 600 };

/** Radians a second. They differ, so that a shake does not go round in a circle. */
const SHAKE_SPEED_X = 97;
const SHAKE_SPEED_Y = 71;

/**
 * What part of the world is seen. (x, y) is the point of the world at the centre of the scene: at first (0, 0). A second
 * camera follows, shakes and keeps to its bounds once it is added to a world.
 *
 * ```ts
 * import { World } from "@leveret/engine";
 *
 * const world = new World();
 * const hero = { x: 500, y: 200 };
 * world.camera.follow(hero);
 * world.update(1 / 60);
 * console.log(world.camera.x); // 500
 * ```
 */
export class Camera implements Viewpoint, Updateable {
  /** @ignore Internal. */
  static readonly [RANGES]: Ranges = { zoom: "positive" };

  /** The x of the point that it looks at. */
  x = 0;
  /** The y of the point that it looks at. */
  y = 0;
  /** At 2, everything is twice as large. */
  zoom = 1;
  /** Clockwise radians. Turning the camera clockwise turns the picture the other way. */
  rotation = 0;
  /** If set, each update ends with nothing in view beyond this part of the world. A smaller part is centred. */
  bounds: Bounds | null = null;
  /** The width of the scene, which the game keeps up to date. */
  sceneWidth: number = DEFAULT_SCENE.sceneWidth;
  /** The height of the scene, which the game keeps up to date. */
  sceneHeight: number = DEFAULT_SCENE.sceneHeight;

  #target: CameraTarget | null = null;
  #limits = new CameraLimits(this);
  // Until an update ends, the bounds, the zoom and the scene's size may all still change. So the camera keeps the point
  // that was asked for beside the one that it made of that, and starts from the first again.
  #asked: Point = { x: 0, y: 0 };
  #given: Point = { x: 0, y: 0 };
  /** Whether its first update has ended. */
  #started = false;
  /** Whether it has been teleported since an update last ended. */
  #teleported = false;
  #shake = { pixels: 0, seconds: 1, age: 1 };
  readonly #before = { update: null as object | null, x: 0, y: 0, zoom: 1, rotation: 0 };

  /** The point of the world that is seen at a point of the scene, such as `input.pointer`. */
  toWorld(scenePoint: Point): Vector2 {
    warnUnlessPoint("toWorld", scenePoint);
    if (!this.#started) this[SETTLE]();
    return new Vector2(scenePoint.x - middle(this.sceneWidth), scenePoint.y - middle(this.sceneHeight))
      .scale(1 / this.zoom).rotate(this.rotation).add(this);
  }

  /** The point of the scene at which a point of the world is seen. */
  toScene(worldPoint: Point): Vector2 {
    warnUnlessPoint("toScene", worldPoint);
    if (!this.#started) this[SETTLE]();
    return Vector2.from(worldPoint).subtract(this).rotate(-this.rotation).scale(this.zoom)
      .add({ x: middle(this.sceneWidth), y: middle(this.sceneHeight) });
  }

  /**
   * Moves towards a target at the end of each update, or with null stops doing so. It jumps when a sprite that it
   * follows does, and a new camera that has not been placed starts on its target.
   */
  follow(target: Point | null, { stiffness = Infinity, offset = { x: 0, y: 0 } }: FollowOptions = {}): void {
    if (stiffness !== Infinity) checkPositive("The stiffness", stiffness);
    checkPoint("The offset", offset);
    if (!target) {
      this.#target = null;
      return;
    }
    checkPoint("The camera's target", target);
    if (target !== this.#target?.object) {
      this.#target = new CameraTarget(target);
      // Taking hold of another sprite is a cut. A plain point may be made anew in each update.
      if (!this.#started || stiffness === Infinity && target instanceof Sprite) this.#before.update = null;
    }
    this.#target.stiffness = stiffness;
    this.#target.offset = offset;
  }

  /** Shakes the picture by up to some pixels, less and less. It leaves `x`, `y` and `toWorld` alone. */
  shake(pixels: number, seconds = 0.4): void {
    checkPositive("The seconds of a shake", seconds);
    if (checkNotNegative("The pixels of a shake", pixels) >= this.#shakeNow) this.#shake = { pixels, seconds, age: 0 };
  }

  /** Jumps to a point, with no frames drawn in between. */
  teleport(x: number, y: number): void {
    this.#limits = new CameraLimits(this);
    this.#place({ x, y });
    this.#teleported = true;
    this.#before.update = null;
  }

  /** Called by the world before its objects. Override it to move the camera in a way of your own. */
  update(_delta: number): void {}

  /** Changes the transform from scene coordinates to the world's. */
  apply(g: Graphics, parallaxX = 1, parallaxY: number = parallaxX): void {
    if (!this.#started) this[SETTLE]();
    const before = this.#before;
    const share = g[CONTEXT].shareSince(before.update);
    const shake = this.#shakeNow;
    const { age } = this.#shake;
    const mix = (from: number, to: number) => share === 1 ? to : from + (to - from) * share;

    const shakeX = shake * Math.sin(age * SHAKE_SPEED_X);
    const shakeY = shake * Math.cos(age * SHAKE_SPEED_Y);
    g.translate(middle(g.width) + shakeX, middle(g.height) + shakeY);
    markFocus(g);
    g.scale(mix(before.zoom, checkPositive("The camera's zoom", this.zoom)));

    const rotation = share === 1 ? this.rotation : mixAngles(before.rotation, this.rotation, share);
    g.rotate(-checkFinite("The camera's rotation", rotation));

    const x = mix(before.x, checkFinite("The camera's x", this.x));
    const y = mix(before.y, checkFinite("The camera's y", this.y));
    g.translate(-x * parallaxX, -y * parallaxY);
  }

  /** @ignore Internal. */
  [SAVE_PREVIOUS](update: object): void {
    this[SETTLE]();
    Object.assign(this.#before, { update, x: this.x, y: this.y, zoom: this.zoom, rotation: this.rotation });
  }

  /** @ignore Internal. */
  [FOLLOW](delta: number): void {
    this.#shake.age += delta;
    this.#limits = new CameraLimits(this);
    this.#move(delta, this.#target?.look() === "jumped");
    this.#asked = this.#given;
    this.#started = true;
    this.#teleported = false;
  }

  /** @ignore Internal. If nothing has changed, it leaves alone what the game has done to `x` and `y` since the update. */
  [SETTLE](): void {
    const limits = new CameraLimits(this);
    const change = this.#target?.look() ?? "still";
    if (this.#started && change === "still" && limits.equals(this.#limits)) return;
    this.#limits = limits;
    this.#move(0, change === "jumped");
  }

  get #shakeNow(): number {
    const { pixels, seconds, age } = this.#shake;
    return pixels * Math.max(0, 1 - age / seconds) ** 2;
  }

  #move(delta: number, targetJumped: boolean): void {
    const target = this.#target;
    let from = {
      x: this.x === this.#given.x ? this.#asked.x : this.x,
      y: this.y === this.#given.y ? this.#asked.y : this.y,
    };
    if (!target) return this.#place(from);

    const { goal, stiffness } = target;
    const rest = this.#limits.clamp(goal);
    if (targetJumped) this.#before.update = null;
    if (targetJumped && this.#started && !this.#teleported) {
      from = { x: rest.x + target.lag.x, y: rest.y + target.lag.y };
    }

    const unplaced = !this.#started && !this.#teleported && from.x === 0 && from.y === 0;
    if (stiffness === Infinity || unplaced) {
      this.#place(from, goal);
    } else {
      const start = this.#limits.clamp(from);
      this.#place(from, delta === 0 ? start : Vector2.from(goal).mix(start, Math.exp(-stiffness * delta)));
    }
    target.lag = { x: this.x - rest.x, y: this.y - rest.y };
  }

  /** Looks at a point, or as near to it as the bounds allow. */
  #place(asked: Point, point: Point = asked): void {
    this.#asked = asked;
    this.#given = this.#limits.clamp(point);
    this.x = this.#given.x;
    this.y = this.#given.y;
  }
}

function warnUnlessPoint(method: string, point: Point): void {
  if (point?.x !== undefined) return;
  warnOnce(`camera.${method} takes one point, but got ${show(point)}; pass { x, y }`);
}

export function checkCamera(camera: Camera): Camera {
  if (camera instanceof Camera) return camera;
  throw new TypeError(
    `A world's camera must be a Camera, but is ${show(camera)}; set the fields of world.camera instead`,
  );
}
