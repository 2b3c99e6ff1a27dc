import {
  type Collider,
  DefaultLayer,
  type Game,
  Geometry,
  type Graphics,
  type Point,
  type Sprite,
  type Terrain,
  World,
} from "@leveret/engine";
import { bindDirections } from "../common/directions.ts";
import type { Shell } from "../common/shell.ts";
import type { Assets } from "./assets.ts";
import { Hero } from "./hero.ts";
import { Beetle, Clover, Lift } from "./things.ts";

export const SCENE = { width: 960, height: 600 };

/** One run through Meadow. */
export class Level extends World {
  readonly hero: Hero;
  readonly terrain: Terrain;
  readonly things: Set<Sprite>;
  clovers = 0;
  tumbles = 0;
  seconds = 0;
  finished = false;
  readonly #checkpoints: Point[];
  readonly #goal: Point;
  #checkpoint: Point;

  constructor(readonly game: Game, readonly assets: Assets, readonly shell?: Shell) {
    super();
    const { map, sheet } = assets;
    const { bounds } = map;
    const ground = map.tileLayer("ground");
    bindDirections(game.input);
    game.input.bind("jump", ["Space", "KeyW", "ArrowUp", "GamepadSouth"]);
    game.audio.playMusic(assets.sounds.music, { volume: 0.5, fadeIn: 1 });

    map.addTo(this);
    this.things = new Set(map.spawn<Sprite>(this, {
      clover: (object) => new Clover(sheet, object),
      beetle: (object) => new Beetle(sheet, object),
      lift: (object) => new Lift(sheet, object),
    }));
    const lifts: Collider[] = [...this.things].filter((thing) => thing instanceof Lift);
    this.terrain = {
      solids: [ground.collider((tile) => tile.className !== "plank"), wallAt(-8), wallAt(bounds.width + 8)],
      platforms: [ground.collider((tile) => tile.className === "plank"), ...lifts],
    };
    this.#checkpoints = map.findObjects({ className: "checkpoint" });
    this.#goal = map.object("goal").center;
    this.add("things", this.hero = new Hero(this, this.#checkpoint = map.object("start")));

    Object.assign(this.camera, { zoom: 3, bounds, sceneWidth: SCENE.width, sceneHeight: SCENE.height });
    this.camera.teleport(this.hero.x, this.hero.y);
    this.camera.follow(this.hero, { stiffness: 7, offset: { x: 24, y: -24 } });
    this.layers.add(new DefaultLayer("hud", { screenSpace: true }));
    this.add("hud", { render: (g: Graphics) => this.#drawHud(g) });
  }

  get score(): number {
    return Math.max(0, this.clovers * 100 + Math.round(1000 - this.seconds * 10) - this.tumbles * 100);
  }

  protected override updateWorld(delta: number): void {
    if (this.finished) return;
    const { hero, assets: { map } } = this;
    const shape = hero.body.geometry;
    this.seconds += delta;
    for (const thing of this.things) if (thing.geometry!.intersects(shape)) this.#meet(thing);
    for (const point of this.#checkpoints) {
      if (hero.x > point.x && point.x > this.#checkpoint.x) this.#checkpoint = point;
    }
    if (hero.y > map.bounds.height) this.#tumble();
    if (hero.x < this.#goal.x) return this.shell?.watchPause();
    this.finished = true;
    this.shell?.endRound("You made it!", this.score);
  }

  #meet(thing: Sprite): void {
    const { hero, game: { audio }, assets: { sounds } } = this;
    if (thing instanceof Clover) {
      this.clovers++;
      audio.play(sounds.clover);
      this.tween(thing, { y: thing.y - 18, opacity: 0 }, 0.35).call(() => this.remove(thing));
    } else if (thing instanceof Beetle && hero.body.velocityY > 0) {
      hero.leap();
      audio.play(sounds.thud);
      this.tween(thing, { y: thing.y + 7, scaleY: 0.1, opacity: 0 }, 0.25).call(() => this.remove(thing));
    } else return thing instanceof Beetle ? this.#tumble() : undefined;
    this.things.delete(thing);
  }

  #tumble(): void {
    const { hero } = this;
    this.tumbles++;
    this.camera.shake(8);
    this.game.audio.play(this.assets.sounds.thud);
    hero.teleport(this.#checkpoint.x, this.#checkpoint.y);
    hero.body.velocityX = hero.body.velocityY = 0;
  }

  #drawHud(g: Graphics): void {
    const { sheet, text } = this.assets;
    g.draw(sheet.frames[12], { x: 36, y: 34, scaleX: 3, scaleY: 3 });
    text.render(g, `${this.clovers}`, 64, 21);
    text.render(g, `${this.seconds.toFixed(1)} s`, g.width - 24, 21, "right");
  }
}

function wallAt(x: number): Geometry {
  const wall = new Geometry(16, 2000);
  wall.apply(x, 0, 0, 1, 1);
  return wall;
}
