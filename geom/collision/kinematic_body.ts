import { checkFinite, checkNotNegative, checkPoint } from "../../core/check.ts";
import { Matrix } from "../../core/math/matrix.ts";
import { Vector2 } from "../../core/math/vector2.ts";
import type { Point } from "../../core/types.ts";
import type { Area } from "../area/area.ts";
import { gridFor } from "../area/grid.ts";
import { Geometry } from "../geometry.ts";
import { POSE } from "../internal.ts";
import type { Path } from "../path/path.ts";
import { figureOf } from "../shape.ts";
import { type Collider, geometryOf } from "./collision_space.ts";
import { firstHit, type Hit, type ObjectHit } from "./hit.ts";
import { slide } from "./slide.ts";
import { sweepFigure, sweepOntoTop } from "./sweep.ts";

/** What a {@linkcode KinematicBody} moves among. The collections are read at each move, so they may change. */
export interface Terrain {
  /** What stops it from every side. */
  solids?: Iterable<Collider>;
  /** What it can land on from above, and passes through otherwise. */
  platforms?: Iterable<Collider>;
  /** The steepest ground that it can stand on, in radians. The default is 50°. */
  maxSlope?: number;
}

const UP = new Vector2(0, -1);
/** Ground within this many pixels is stood on. */
const PROBE = 1 / 32;
const MAX_HITS = 8;

/**
 * The movement of a platformer's character, with y pointing down. The game sets its velocity, gravity included, and
 * `move` walks it over slopes, stops it at walls and carries it on what moves. Nothing is too fast or too thin for it.
 *
 * ```ts
 * import { Geometry, KinematicBody, Path } from "@leveret/engine";
 *
 * const hero = { x: 0, y: -50 }, floor = new Geometry(200, 10);
 * const body = new KinematicBody(hero, Path.rectangle(-5, -20, 10, 20), { solids: [floor] });
 * body.velocityY = 9000;
 * body.move(1 / 60);
 * console.log(Math.round(hero.y), body.onGround); // -5 true
 * ```
 */
export class KinematicBody {
  /** Pixels a second to the right. A wall sets it to 0. */
  velocityX = 0;
  /** Pixels a second downwards. The ground and ceilings set it to 0. */
  velocityY = 0;

  readonly #owner: { x: number; y: number };
  readonly #geometry = new Geometry();
  readonly #terrain: Terrain;
  readonly #maxSlope: number;
  /** Where each obstacle was at the last move. */
  readonly #poses = new WeakMap<Geometry, Matrix>();
  /** For each obstacle of this move: whether it is one-way, and its owner. */
  readonly #obstacles = new Map<Geometry, { oneWay: boolean; collider: Collider }>();
  #ground: ObjectHit<Geometry> | null = null;
  #wall: -1 | 0 | 1 = 0;
  #ceiling = false;

  /** Moves an owner, such as a sprite. The shape is measured from the owner's position. */
  constructor(owner: { x: number; y: number }, shape: Path | Area, terrain: Terrain = {}) {
    this.#owner = owner;
    this.#geometry.set(shape, 0, 0);
    this.#terrain = terrain;
    this.#maxSlope = checkNotNegative("A body's maxSlope", terrain.maxSlope ?? 50 * Math.PI / 180);
    if (this.#maxSlope > 1.55) {
      throw new RangeError(`A body's maxSlope is in radians up to 1.55, but is ${this.#maxSlope}`);
    }
  }

  /** Its shape where the owner is now. */
  get geometry(): Geometry {
    const { x, y } = checkPoint("A body's owner", this.#owner);
    this.#geometry.apply(x, y, 0, 1, 1);
    return this.#geometry;
  }

  /** Whether the last move ended on the ground. */
  get onGround(): boolean {
    return this.#ground !== null;
  }

  /** What it stands on, with the direction in which the surface faces, or null. */
  get ground(): { readonly object: Collider; readonly normal: Vector2 } | null {
    const ground = this.#ground;
    return ground && { object: this.#obstacles.get(ground.object)!.collider, normal: ground.normal };
  }

  /** -1 if the last move ran into a wall on the left, 1 if on the right, and otherwise 0. */
  get wall(): -1 | 0 | 1 {
    return this.#wall;
  }

  /** Whether the last move ran into a ceiling. */
  get onCeiling(): boolean {
    return this.#ceiling;
  }

  /** Lets go of the one-way platform that it stands on. Returns whether it stood on one. */
  dropThrough(): boolean {
    if (!this.#ground || !this.#obstacles.get(this.#ground.object)!.oneWay) return false;
    this.#slide(new Vector2(0, 2 * PROBE), (obstacle) => !this.#obstacles.get(obstacle)!.oneWay);
    this.#ground = null;
    return true;
  }

  /** Moves for some seconds. Call it in each update, after the obstacles have moved. */
  move(delta: number): void {
    checkNotNegative("The delta of a move", delta);
    const x = checkFinite("A body's velocityX", this.velocityX) * delta;
    const y = checkFinite("A body's velocityY", this.velocityY) * delta;
    this.#wall = 0;
    this.#ceiling = false;
    this.#obstacles.clear();
    for (const [colliders, oneWay] of [[this.#terrain.platforms, true], [this.#terrain.solids, false]] as const) {
      for (const collider of colliders ?? []) {
        const geometry = geometryOf(collider);
        if (geometry && geometry !== this.#geometry) this.#obstacles.set(geometry, { oneWay, collider });
      }
    }
    for (const obstacle of this.#obstacles.keys()) this.#followMotionOf(obstacle);
    this.#shift(slide(this.geometry, { x: 0, y: 0 }, this.#solids()).motion);

    const start = y >= 0 && this.#ground ? this.#floorWithin(PROBE) : null;
    const wedged = this.#travel(start ? along(start.normal, x) : new Vector2(x, y), start !== null);
    // Walking over a crest or down a slope, it keeps to the ground.
    const reach = PROBE + (start ? Math.abs(x) * (Math.tan(this.#maxSlope) + Math.abs(along(start.normal, 1).y)) : 0);
    const floor = this.velocityY >= 0 ? this.#floorWithin(reach) : null;
    if (floor) this.#advance(new Vector2(0, reach), floor);
    this.#ground = floor ?? wedged;
    if (this.#ground) this.velocityY = 0;
  }

  /** Rides an obstacle that has moved, or is pushed by it. */
  #followMotionOf(obstacle: Geometry): void {
    const { a, b, c, d, e, f } = obstacle[POSE].settle(), before = this.#poses.get(obstacle);
    if (before?.e === e && before.f === f && before.a === a && before.b === b && before.c === c && before.d === d) {
      return;
    }
    const now = new Matrix(a, b, c, d, e, f);
    this.#poses.set(obstacle, now);
    if (!before?.determinant) return;

    const rides = this.#ground?.object === obstacle, spot = rides ? this.#ground!.point : Vector2.from(this.#owner);
    const motion = now.apply(before.invert().apply(spot)).subtract(spot);
    // Seen from the obstacle, the body starts where it would be if it had come along, and moves back.
    const { x, y } = this.#owner;
    this.#shift(motion);
    const hit = this.#cast(motion.scale(-1), (other) => other === obstacle);
    const rest = rides ? this.#cast(new Vector2(0, PROBE), (other) => other === obstacle) : null;
    Object.assign(this.#owner, { x, y });
    const push = rest ? motion : hit?.normal.scale(motion.dot(hit.normal) * (1 - hit.fraction) + this.#hair);
    if (push) this.#slide(push, (other) => other !== obstacle);
    if (hit && !rest && this.#isFloor(hit.normal)) this.#ground = hit;
  }

  /** Returns the hit of a crack between two steep sides, if it came to rest in one. */
  #travel(motion: Vector2, walking: boolean): ObjectHit<Geometry> | null {
    let left = motion, slidOff = 0;
    for (let hits = 0; hits < MAX_HITS && left.length > this.#hair; hits++) {
      const hit = this.#cast(left);
      left = this.#advance(left, hit);
      if (!hit) break;
      const { normal } = hit;
      if (this.#isFloor(normal)) {
        left = along(normal, left.x);
        walking ||= this.velocityY >= 0;
        continue;
      }
      if (this.#isFloor(normal.scale(-1)) && left.y < 0 && !walking) {
        this.#ceiling = true;
        this.velocityY = Math.max(0, this.velocityY);
        left = new Vector2(left.x, 0);
      } else if (left.x * normal.x < 0 && slidOff === 0) {
        this.#wall = normal.x < 0 ? 1 : -1;
        if (this.velocityX * normal.x < 0) this.velocityX = 0;
        left = new Vector2(0, walking ? 0 : left.y);
      }
      if (left.dot(normal) >= 0) continue;
      if (left.y > 0 && slidOff * normal.x < 0) return { ...hit, normal: UP };
      slidOff = normal.x;
      left = left.subtract(normal.scale(left.dot(normal)));
    }
    return null;
  }

  /** Moves as far as it can, along whatever is in the way, with no regard for walking. */
  #slide(motion: Vector2, counts: (obstacle: Geometry) => boolean): void {
    for (let hits = 0, left = motion; hits < MAX_HITS && left.length > this.#hair; hits++) {
      const hit = this.#cast(left, counts);
      left = this.#advance(left, hit);
      if (hit) left = left.subtract(hit.normal.scale(left.dot(hit.normal)));
    }
  }

  /** Goes up to a hair short of a hit, and returns the rest of the motion. */
  #advance(motion: Vector2, hit: Hit | null): Vector2 {
    const fraction = hit ? Math.max(0, hit.fraction - this.#hair / -motion.dot(hit.normal)) : 1;
    this.#shift(motion.scale(fraction));
    return motion.scale(1 - fraction);
  }

  #cast(motion: Vector2, counts?: (obstacle: Geometry) => boolean): ObjectHit<Geometry> | null {
    const figure = figureOf(this.geometry);
    return firstHit(this.#obstacles.keys(), (obstacle) => {
      if (counts && !counts(obstacle)) return null;
      return this.#obstacles.get(obstacle)!.oneWay
        ? sweepOntoTop(figure, motion, figureOf(obstacle), this.#leastUp)
        : sweepFigure(figure, motion, figureOf(obstacle));
    });
  }

  /** A steep side that it also touches, as at the foot of a cliff, does not hide the floor. */
  #floorWithin(distance: number): ObjectHit<Geometry> | null {
    const figure = figureOf(this.geometry), down = new Vector2(0, distance);
    const floor = firstHit(this.#obstacles.keys(), (each) => sweepOntoTop(figure, down, figureOf(each), this.#leastUp));
    const first = floor && this.#cast(down);
    return first && (floor.fraction - first.fraction) * distance < PROBE
      ? { ...floor, fraction: first.fraction }
      : null;
  }

  #isFloor(normal: Vector2): boolean {
    return -normal.y >= this.#leastUp;
  }

  #solids(): Geometry[] {
    return [...this.#obstacles].filter(([, { oneWay }]) => !oneWay).map(([obstacle]) => obstacle);
  }

  #shift({ x, y }: Point): void {
    this.#owner.x += x;
    this.#owner.y += y;
  }

  /** How far up the normal of a floor points, at the least. */
  get #leastUp(): number {
    return Math.cos(this.#maxSlope) - 1e-9;
  }

  /** Enough that rounding never leaves it inside a surface. */
  get #hair(): number {
    return 4096 * gridFor(Math.abs(this.#owner.x) + Math.abs(this.#owner.y) + 1024);
  }
}

/** The way along a floor that covers `x` horizontally. */
function along(normal: Vector2, x: number): Vector2 {
  return new Vector2(x, -x * normal.x / normal.y);
}
