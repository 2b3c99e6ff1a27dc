import { Geometry, Path, type Point, slide, Sprite, Vector2 } from "@leveret/engine";
import type { Garden } from "./garden.ts";
import { surfaceAt } from "./ground.ts";

const SPEED = 190;
const GRAVITY = 1500;
const JUMP = 520;

export class Rabbit extends Sprite {
  /** Whether it stands on something. */
  standing = false;
  /** Apart from the sprite's own geometry, because the picture squashes and the body must not. */
  readonly #body = new Geometry();
  #fall = 0;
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

    const walled = this.#move({ x: run * SPEED * delta, y: 0 }).some((normal) => Math.abs(normal.x) > 0.7);
    if (input.wasPressed("jump") && (this.standing || walled)) {
      this.#fall = -JUMP;
      audio.play(this.garden.assets.sounds.jump);
    }
    this.#fall += GRAVITY * delta;
    const before = this.x;
    const normals = this.#move({ x: 0, y: this.#fall * delta }, true);
    this.standing = normals.some((normal) => normal.y < -0.6) || normals.length > 1 && this.x === before;
    if (this.standing || this.#fall < 0 && normals.some((normal) => normal.y > 0.6)) this.#fall = 0;

    this.#stride = run === 0 ? 0 : this.#stride + delta * 16;
    this.rotation = this.scaleX * (0.1 * Math.sin(this.#stride) + Math.min(0.4, Math.max(-0.4, this.#fall / 1600)));
  }

  /** Returns the normals of what it met. With `grip`, it does not slip down gentle slopes. */
  #move(wish: Point, grip = false): Vector2[] {
    this.#body.apply(this.x, this.y, 0, 1, 1);
    const { motion, hits } = slide(this.#body, wish, this.garden.obstacles);
    const move = grip && hits[0]?.normal.y < -0.6 ? Vector2.from(wish).scale(hits[0].fraction * 0.999) : motion;
    this.x += move.x;
    this.y += move.y;
    return hits.map((hit) => hit.normal);
  }

  #dig(run: number, delta: number): void {
    const { garden } = this;
    const { input, audio, random } = garden.game;
    if ((this.#untilDig -= delta) > 0 || !input.isDown("dig")) return;
    const rise = input.axis("up", "down");
    const way = input.isDown("MouseLeft")
      ? garden.camera.toWorld(input.pointer).subtract(this)
      : new Vector2(run, run === 0 && rise === 0 ? 1 : rise);
    const spot = way.normalize().scale(17).add({ x: this.x, y: this.y + (Math.abs(way.normalize().y) < 0.3 ? -6 : 0) });
    if (!garden.ground.dig(spot, 32)) return;
    this.#untilDig = 0.1;
    garden.crumbs.burst(6, way.normalize().scale(14).add(spot));
    audio.play(garden.assets.sounds.dig, { pitch: random.range(0.8, 1.2) });
  }
}
