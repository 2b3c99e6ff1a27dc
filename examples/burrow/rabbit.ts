import { Geometry, Path, type Point, slide, Sprite, Vector2 } from "@leveret/engine";
import type { Garden } from "./garden.ts";
import { surfaceAt } from "./ground.ts";

// Speeds are in pixels per second, and gravity in pixels per second squared.
const SPEED = 190;
const GRAVITY = 1500;
const JUMP = 520;
/** In radians. */
const MAX_TILT = 0.4;
/** The seconds between two digs. */
const DIG_INTERVAL = 0.1;
const DIG_RADIUS = 32;

// A normal points out of the surface that was hit, and y grows downwards.
const isWall = (normal: Point) => Math.abs(normal.x) > 0.7;
const isFloor = (normal: Point) => normal.y < -0.6;
const isCeiling = (normal: Point) => normal.y > 0.6;

export class Rabbit extends Sprite {
  /** Whether it stands on something. */
  standing = false;
  /** Apart from the sprite's own geometry, because the picture squashes and the body must not. */
  readonly #body = new Geometry();
  #velocityY = 0;
  #untilDig = 0;
  #stride = 0;

  constructor(readonly garden: Garden) {
    super(garden.assets.rabbit, { y: surfaceAt(0) - 40, geometry: new Geometry(Path.ellipse(0, 0, 44, 48)) });
    this.#body.set(Path.circle(0, 0, 20), 0, 4);
  }

  update(delta: number): void {
    const { input, audio } = this.garden.game;
    const run = input.axis("left", "right");
    if (run !== 0) this.scaleX = Math.sign(run);
    this.#dig(run, delta);

    const againstWall = this.#move({ x: run * SPEED * delta, y: 0 }).some(isWall);
    if (input.wasPressed("jump") && (this.standing || againstWall)) {
      this.#velocityY = -JUMP;
      audio.play(this.garden.assets.sounds.jump);
    }
    this.#fall(delta);
    this.#animate(run, delta);
  }

  #fall(delta: number): void {
    this.#velocityY += GRAVITY * delta;
    const xBefore = this.x;
    const normals = this.#move({ x: 0, y: this.#velocityY * delta }, true);

    // Two steep sides that meet hold it up as a floor does.
    const wedged = normals.length > 1 && this.x === xBefore;
    const bumpedHead = this.#velocityY < 0 && normals.some(isCeiling);
    this.standing = normals.some(isFloor) || wedged;
    if (this.standing || bumpedHead) this.#velocityY = 0;
  }

  #animate(run: number, delta: number): void {
    this.#stride = run === 0 ? 0 : this.#stride + delta * 16;
    const wobble = 0.1 * Math.sin(this.#stride);
    const tilt = Math.min(MAX_TILT, Math.max(-MAX_TILT, this.#velocityY / 1600));
    this.rotation = this.scaleX * (wobble + tilt);
  }

  /** Returns the normals of what it met. With `grip`, it does not slip down gentle slopes. */
  #move(wish: Point, grip = false): Vector2[] {
    this.#body.apply(this.x, this.y, 0, 1, 1);
    const { motion, hits } = slide(this.#body, wish, this.garden.obstacles);
    const stopsOnFloor = grip && hits.length > 0 && isFloor(hits[0].normal);
    const move = stopsOnFloor ? Vector2.from(wish).scale(hits[0].fraction * 0.999) : motion;
    this.x += move.x;
    this.y += move.y;
    return hits.map((hit) => hit.normal);
  }

  #dig(run: number, delta: number): void {
    const { garden } = this;
    const { input, audio, random } = garden.game;
    this.#untilDig -= delta;
    if (this.#untilDig > 0 || !input.isDown("dig")) return;

    const direction = this.#aim(run).normalize();
    // A sideways dig is a little higher, so that the tunnel's floor stays level.
    const offsetY = Math.abs(direction.y) < 0.3 ? -6 : 0;
    const spot = direction.scale(17).add({ x: this.x, y: this.y + offsetY });
    if (!garden.ground.dig(spot, DIG_RADIUS)) return;

    this.#untilDig = DIG_INTERVAL;
    garden.crumbs.burst(6, direction.scale(14).add(spot));
    audio.play(garden.assets.sounds.dig, { pitch: random.range(0.8, 1.2) });
  }

  /** The way to dig: towards the mouse, else along the held directions, else straight down. */
  #aim(run: number): Vector2 {
    const { camera, game } = this.garden;
    if (game.input.isDown("MouseLeft")) return camera.toWorld(game.input.pointer).subtract(this);

    const vertical = game.input.axis("up", "down");
    return new Vector2(run, run === 0 && vertical === 0 ? 1 : vertical);
  }
}
