import {
  Area,
  Background,
  CollisionSpace,
  Color,
  DefaultLayer,
  type Game,
  type Graphics,
  Path,
  type Point,
  type Shape,
  Sprite,
  Vector2,
  World,
} from "@leveret/engine";
import type { Assets } from "./assets.ts";
import { below, DEPTH, Ground, REACH } from "./ground.ts";
import { Hud } from "./hud.ts";
import { Rabbit } from "./rabbit.ts";
import { Carrot, Crumb, Rock } from "./things.ts";

export const SCENE = { width: 960, height: 600 };
export const CARROTS = 12, DAY = 120;

const FENCE = Area.from(Path.rectangle(-REACH - 99, -2000, 2 * REACH + 198, DEPTH + 2099))
  .subtract(Path.rectangle(-REACH, -1900, 2 * REACH, DEPTH + 1900));

/** One day of Burrow. */
export class Garden extends World {
  readonly ground: Ground;
  readonly rabbit: Rabbit;
  readonly carrots = new Set<Carrot>();
  /** The seconds until sunset. */
  daylight = DAY;
  readonly #rocks: Rock[] = [];
  readonly #space = new CollisionSpace();

  constructor(readonly game: Game, readonly assets: Assets, public started = true) {
    super();
    game.input.bind("left", ["KeyA", "ArrowLeft"]);
    game.input.bind("right", ["KeyD", "ArrowRight"]);
    game.input.bind("up", ["KeyW", "ArrowUp"]);
    game.input.bind("down", ["KeyS", "ArrowDown"]);
    game.input.bind("jump", ["Space"]);
    game.input.bind("dig", ["KeyX", "ShiftLeft", "MouseLeft"]);

    this.#paintDistance();
    this.layers.addAll(["garden", new DefaultLayer("hud", { screenSpace: true })]);
    this.add("garden", this.ground = new Ground(assets.soil));
    this.#plant();
    this.add("garden", this.rabbit = new Rabbit(this));
    this.add("hud", new Hud(this));
    this.#space.add(this.rabbit, "rabbit");
    this.#space.onBegin("rabbit", "carrots", (_, carrot: Carrot) => this.#eat(carrot));
  }

  get obstacles(): Shape[] {
    return [...this.ground.solids, FENCE, ...this.#rocks.map((rock) => rock.geometry)];
  }

  get over(): boolean {
    return this.carrots.size === 0 || this.daylight <= 0;
  }

  /** 100 for each carrot, and for all of them 10 for each second that is left. */
  get score(): number {
    return (CARROTS - this.carrots.size) * 100 + (this.carrots.size === 0 ? Math.ceil(this.daylight) * 10 : 0);
  }

  scatter(place: Point, color: Color, count: number): void {
    for (let i = 0; i < count; i++) this.add("garden", new Crumb(this, place, color, this.game.random));
  }

  protected override updateWorld(delta: number): void {
    const { camera, rabbit, game } = this, pull = 1 - Math.exp(-6 * delta), room = REACH - SCENE.width / 2;
    camera.x += (Math.min(room, Math.max(-room, rabbit.x)) - camera.x) * pull;
    camera.y += (Math.min(DEPTH - SCENE.height / 2, rabbit.y + 40) - camera.y) * pull;
    if (game.input.wasPressed("Escape")) game.quit();
    if (this.over) {
      if (game.input.wasPressed("Enter")) game.world = new Garden(game, this.assets);
      return;
    }
    this.started ||= game.input.wasPressed("Enter");
    if (this.started) this.daylight -= delta;
    this.#space.update();
  }

  #eat(carrot: Carrot): void {
    this.carrots.delete(carrot);
    this.#space.remove(carrot);
    this.remove(carrot);
    this.scatter(carrot, Color.parse("#ff9a2e"), 16);
  }

  #paintDistance(): void {
    this.background = new Background(this.assets.sky);
    this.layers.add(new DefaultLayer("clouds", { parallax: 0.15 }));
    for (const [x, y, scaleX] of [[-360, -190, 1], [-30, -235, -0.7], [330, -170, 0.85]]) {
      this.add(new Sprite(this.assets.cloud, { x, y, scaleX, scaleY: Math.abs(scaleX) }));
    }
    for (const [parallax, height, css] of [[0.3, 90, "#9ccfb4"], [0.55, 45, "#77b98a"]] as const) {
      const hills = below((x) => 30 * Math.sin(x / 150 + height) + 14 * Math.sin(x / 71) - height),
        color = Color.parse(css);
      this.layers.add(new DefaultLayer(css, { parallax }));
      this.add({ render: (g: Graphics) => g.fill(hills, color) });
    }
  }

  #plant(): void {
    const { random } = this.game, places: Vector2[] = [];
    while (places.length < CARROTS + 20) {
      const place = new Vector2(random.range(60 - REACH, REACH - 60), random.range(110, DEPTH - 60));
      if (places.every((other) => other.distanceTo(place) > 150)) places.push(place);
    }
    for (const place of places.splice(0, CARROTS)) this.carrots.add(new Carrot(this.assets.carrot, place));
    for (const carrot of this.carrots) this.#space.add(carrot, "carrots");
    this.#rocks.push(...places.map((place) => new Rock(place, random)));
    this.add("garden", ...this.#rocks, ...this.carrots);
  }
}
