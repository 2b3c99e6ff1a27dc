import {
  Area,
  Background,
  CollisionSpace,
  Color,
  DefaultLayer,
  Emitter,
  type Game,
  type Graphics,
  Path,
  type Shape,
  Sprite,
  Vector2,
  World,
} from "@leveret/engine";
import { bindDirections } from "../common/directions.ts";
import type { Shell } from "../common/shell.ts";
import type { Assets } from "./assets.ts";
import { below, DEPTH, Ground, REACH } from "./ground.ts";
import { Hud } from "./hud.ts";
import { Rabbit } from "./rabbit.ts";
import { Carrot, Rock } from "./things.ts";

export const SCENE = { width: 960, height: 600 };
export const CARROTS = 12;
/** In seconds. */
export const DAY = 120;

const ROCKS = 20;
/** The least distance between the centres of carrots and rocks, in pixels. */
const SPACING = 150;

/** An invisible frame around the garden, which keeps the rabbit in. */
const FENCE = Area.from(Path.rectangle(-REACH - 99, -2000, 2 * REACH + 198, DEPTH + 2099))
  .subtract(Path.rectangle(-REACH, -1900, 2 * REACH, DEPTH + 1900));

/** One day of Burrow. */
export class Garden extends World {
  readonly ground: Ground;
  readonly rabbit: Rabbit;
  readonly crumbs: Emitter;
  readonly #shavings: Emitter;
  readonly carrots = new Set<Carrot>();
  /** The seconds until sunset. */
  daylight = DAY;
  readonly #rocks: Rock[] = [];
  readonly #space = new CollisionSpace();

  constructor(readonly game: Game, readonly assets: Assets, readonly shell?: Shell) {
    super();
    bindDirections(game.input);
    game.input.bind("jump", ["Space", "GamepadSouth"]);
    game.input.bind("dig", ["KeyX", "ShiftLeft", "MouseLeft", "GamepadWest", "GamepadRightTrigger"]);
    game.audio.playMusic(assets.sounds.music, { volume: 0.6, fadeIn: 1 });

    this.#addBackdrop();
    this.layers.addAll(["garden", new DefaultLayer("hud", { screenSpace: true })]);
    this.ground = new Ground(assets.soil);
    this.add("garden", this.ground);
    this.#plant();
    this.rabbit = new Rabbit(this);
    this.add("garden", this.rabbit);
    this.crumbs = this.#makeEmitter("#b98d66");
    this.#shavings = this.#makeEmitter("#ff9a2e");
    this.add("garden", this.crumbs, this.#shavings);

    this.camera.follow(this.rabbit, { stiffness: 6, offset: { x: 0, y: 40 } });
    this.camera.bounds = { x: -REACH, y: -1000, width: 2 * REACH, height: DEPTH + 1000 };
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
    const eaten = CARROTS - this.carrots.size;
    const timeBonus = this.carrots.size === 0 ? Math.ceil(this.daylight) * 10 : 0;
    return eaten * 100 + timeBonus;
  }

  protected override updateWorld(delta: number): void {
    if (this.over) return;
    this.daylight -= delta;
    this.#space.update();

    if (this.over) this.after(0.8, () => this.#endRound());
    else this.shell?.watchPause();
  }

  #endRound(): void {
    const heading = this.carrots.size === 0 ? "A feast!" : "Sunset";
    this.shell?.endRound(heading, this.score);
  }

  /** Crumbs of one colour, which fly up and fall. */
  #makeEmitter(css: string): Emitter {
    return new Emitter(this.assets.crumb, {
      speed: [60, 280],
      direction: [-3, -0.2],
      acceleration: { x: 0, y: 900 },
      spin: [-9, 9],
      life: [0.3, 0.6],
      growth: 0,
      colors: [Color.parse(css)],
    });
  }

  #eat(carrot: Carrot): void {
    this.carrots.delete(carrot);
    this.#space.remove(carrot);
    this.remove(carrot);
    this.#shavings.burst(24, carrot);
    this.game.audio.play(this.assets.sounds.eat);
    this.game.input.gamepads[0]?.rumble(0.1, 0.4);
  }

  #addBackdrop(): void {
    this.background = new Background(this.assets.sky);
    this.layers.add(new DefaultLayer("clouds", { parallax: 0.15 }));
    const clouds = [{ x: -360, y: -190, scaleX: 1 }, { x: -30, y: -235, scaleX: -0.7 }, {
      x: 330,
      y: -170,
      scaleX: 0.85,
    }];
    for (const { x, y, scaleX } of clouds) {
      this.add(new Sprite(this.assets.cloud, { x, y, scaleX, scaleY: Math.abs(scaleX) }));
    }

    const ridges = [{ parallax: 0.3, height: 90, css: "#9ccfb4" }, { parallax: 0.55, height: 45, css: "#77b98a" }];
    for (const { parallax, height, css } of ridges) {
      const hills = below((x) => 30 * Math.sin(x / 150 + height) + 14 * Math.sin(x / 71) - height);
      const color = Color.parse(css);
      this.layers.add(new DefaultLayer(css, { parallax }));
      this.add({ render: (g: Graphics) => g.fill(hills, color) });
    }
  }

  #plant(): void {
    const { random } = this.game;
    const places: Vector2[] = [];
    while (places.length < CARROTS + ROCKS) {
      const place = new Vector2(random.range(60 - REACH, REACH - 60), random.range(110, DEPTH - 60));
      if (places.every((other) => other.distanceTo(place) > SPACING)) places.push(place);
    }

    for (const place of places.slice(0, CARROTS)) {
      const carrot = new Carrot(this.assets.carrot, place);
      this.carrots.add(carrot);
      this.#space.add(carrot, "carrots");
    }
    for (const place of places.slice(CARROTS)) this.#rocks.push(new Rock(place, random));
    this.add("garden", ...this.#rocks, ...this.carrots);
  }
}
