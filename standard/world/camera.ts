import { checkFinite, checkNotNegative, checkPoint, checkPositive } from "../../core/check.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import type { Bounds, Point, Updateable } from "../../core/types.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { STATE } from "../../gfx/internal.ts";
import type { Viewpoint } from "../../gfx/layers/layer.ts";
import { FOLLOW, REMEMBER } from "../internal.ts";
import { mixAngles } from "../motion/between.ts";

/** Options of {@linkcode Camera.follow}. */
export interface FollowOptions {
  /** How quickly it closes the gap, per second. The default, Infinity, holds the target still on the screen. */
  stiffness?: number;
  /** Where to look, from the target. */
  offset?: Point;
}

/** What part of the world is seen. (x, y) is the point of the world at the centre of the scene: at first (0, 0). */
export class Camera implements Viewpoint, Updateable {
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
  sceneWidth = 800;
  /** The height of the scene, which the game keeps up to date. */
  sceneHeight = 600;

  #target: Point | null = null;
  #stiffness = Infinity;
  #offset: Point = { x: 0, y: 0 };
  #shake = { pixels: 0, seconds: 1, age: 1 };
  readonly #before = { update: null as object | null, x: 0, y: 0, zoom: 1, rotation: 0 };

  /** The point of the world that is seen at a point of the scene, such as `input.pointer`. */
  toWorld(scenePoint: Point): Vector2 {
    return new Vector2(scenePoint.x - middle(this.sceneWidth), scenePoint.y - middle(this.sceneHeight))
      .scale(1 / this.zoom).rotate(this.rotation).add(this);
  }

  /** The point of the scene at which a point of the world is seen. */
  toScene(worldPoint: Point): Vector2 {
    return Vector2.from(worldPoint).subtract(this).rotate(-this.rotation).scale(this.zoom)
      .add({ x: middle(this.sceneWidth), y: middle(this.sceneHeight) });
  }

  /** Moves towards a target at the end of each update, or with null stops doing so. */
  follow(target: Point | null, { stiffness = Infinity, offset = { x: 0, y: 0 } }: FollowOptions = {}): void {
    this.#stiffness = stiffness === Infinity ? stiffness : checkPositive("The stiffness", stiffness);
    this.#offset = checkPoint("The offset", offset);
    this.#target = target && checkPoint("The camera's target", target);
  }

  /** Shakes the picture by up to some pixels, less and less. It leaves `x`, `y` and `toWorld` alone. */
  shake(pixels: number, seconds = 0.4): void {
    checkPositive("The seconds of a shake", seconds);
    if (checkNotNegative("The pixels of a shake", pixels) >= this.#shakeNow) this.#shake = { pixels, seconds, age: 0 };
  }

  /** Jumps to a point, with no frames drawn in between. */
  teleport(x: number, y: number): void {
    this.x = x;
    this.y = y;
    this.#keepInBounds();
    this.#before.update = null;
  }

  /** Called by the world before its objects. Override it to move the camera in a way of your own. */
  update(_delta: number): void {}

  /** Changes the transform from scene coordinates to the world's. */
  apply(g: Graphics, parallaxX = 1, parallaxY: number = parallaxX): void {
    const before = this.#before,
      share = g[STATE].shareSince(before.update),
      shake = this.#shakeNow,
      { age } = this.#shake;
    const mix = (from: number, to: number) => share === 1 ? to : from + (to - from) * share;
    g.translate(middle(g.width) + shake * Math.sin(age * 97), middle(g.height) + shake * Math.cos(age * 71));
    g.scale(mix(before.zoom, checkPositive("The camera's zoom", this.zoom)));
    g.rotate(
      -checkFinite(
        "The camera's rotation",
        share === 1 ? this.rotation : mixAngles(before.rotation, this.rotation, share),
      ),
    );
    g.translate(
      -mix(before.x, checkFinite("The camera's x", this.x)) * parallaxX,
      -mix(before.y, checkFinite("The camera's y", this.y)) * parallaxY,
    );
  }

  /** @ignore Internal. */
  [REMEMBER](update: object): void {
    Object.assign(this.#before, { update, x: this.x, y: this.y, zoom: this.zoom, rotation: this.rotation });
  }

  /** @ignore Internal. */
  [FOLLOW](delta: number): void {
    this.#shake.age += delta;
    if (this.#target) {
      const x = this.#target.x + this.#offset.x, y = this.#target.y + this.#offset.y;
      const lag = this.#stiffness === Infinity ? 0 : Math.exp(-this.#stiffness * delta);
      this.x = x + (this.x - x) * lag;
      this.y = y + (this.y - y) * lag;
    }
    this.#keepInBounds();
  }

  get #shakeNow(): number {
    const { pixels, seconds, age } = this.#shake;
    return pixels * Math.max(0, 1 - age / seconds) ** 2;
  }

  #keepInBounds(): void {
    if (!this.bounds) return;
    const { x, y, width, height } = this.bounds,
      cos = Math.abs(Math.cos(this.rotation)),
      sin = Math.abs(Math.sin(this.rotation));
    const fit = (value: number, start: number, length: number, seen: number) =>
      seen >= length ? start + length / 2 : Math.min(start + length - seen / 2, Math.max(start + seen / 2, value));
    this.x = fit(this.x, x, width, (this.sceneWidth * cos + this.sceneHeight * sin) / this.zoom);
    this.y = fit(this.y, y, height, (this.sceneWidth * sin + this.sceneHeight * cos) / this.zoom);
  }
}

/** A whole number, or every image in a scene of odd size would lie between pixels. */
function middle(size: number): number {
  return Math.floor(size / 2);
}
