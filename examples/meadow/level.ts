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

const CLOVER_FRAME = 12;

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
    const spawned = map.spawn<Sprite>(this, {
      clover: (object) => new Clover(sheet, object),
      beetle: (object) => new Beetle(sheet, object),
      lift: (object) => new Lift(sheet, object),
    });
    this.things = new Set(spawned);

    // Solids stop the hero from every side, and platforms only from above.
    const lifts: Collider[] = [...this.things].filter((thing) => thing instanceof Lift);
    this.terrain = {
      solids: [ground.collider((tile) => tile.className !== "plank"), wallAt(-8), wallAt(bounds.width + 8)],
      platforms: [ground.collider((tile) => tile.className === "plank"), ...lifts],
    };

    this.#checkpoints = map.findObjects({ className: "checkpoint" });
    this.#goal = map.object("goal").center;
    this.#checkpoint = map.object("start");
    this.hero = new Hero(this, this.#checkpoint);
    this.add("things", this.hero);

    this.camera.zoom = 3;
    this.camera.bounds = bounds;
    this.camera.sceneWidth = SCENE.width;
    this.camera.sceneHeight = SCENE.height;
    this.camera.teleport(this.hero.x, this.hero.y);
    this.camera.follow(this.hero, { stiffness: 7, offset: { x: 24, y: -24 } });

    this.layers.add(new DefaultLayer("hud", { screenSpace: true }));
    this.add("hud", { render: (g: Graphics) => this.#drawHud(g) });
  }

  get score(): number {
    const timeBonus = Math.round(1000 - this.seconds * 10);
    return Math.max(0, this.clovers * 100 + timeBonus - this.tumbles * 100);
  }

  protected override updateWorld(delta: number): void {
    if (this.finished) return;
    const { hero } = this;
    const shape = hero.body.geometry;
    this.seconds += delta;

    for (const thing of this.things) {
      if (thing.geometry!.intersects(shape)) this.#meet(thing);
    }
    for (const point of this.#checkpoints) {
      if (hero.x > point.x && point.x > this.#checkpoint.x) this.#checkpoint = point;
    }
    if (hero.y > this.assets.map.bounds.height) this.#tumble();

    if (hero.x < this.#goal.x) {
      this.shell?.watchPause();
    } else {
      this.finished = true;
      this.shell?.endRound("You made it!", this.score);
    }
  }

  #meet(thing: Sprite): void {
    if (thing instanceof Clover) {
      this.#collect(thing);
    } else if (thing instanceof Beetle) {
      const falling = this.hero.body.velocityY > 0;
      if (falling) this.#stomp(thing);
      else this.#tumble();
    }
  }

  #collect(clover: Clover): void {
    this.clovers++;
    this.game.audio.play(this.assets.sounds.clover);
    this.tween(clover, { y: clover.y - 18, opacity: 0 }, 0.35).call(() => this.remove(clover));
    this.things.delete(clover);
  }

  #stomp(beetle: Beetle): void {
    this.hero.leap();
    this.game.audio.play(this.assets.sounds.thud);
    this.tween(beetle, { y: beetle.y + 7, scaleY: 0.1, opacity: 0 }, 0.25).call(() => this.remove(beetle));
    this.things.delete(beetle);
  }

  /** Sends the hero back to the last checkpoint. */
  #tumble(): void {
    const { hero } = this;
    this.tumbles++;
    this.camera.shake(8);
    this.game.audio.play(this.assets.sounds.thud);
    hero.teleport(this.#checkpoint.x, this.#checkpoint.y);
    hero.body.velocityX = 0;
    hero.body.velocityY = 0;
  }

  #drawHud(g: Graphics): void {
    const { sheet, text } = this.assets;
    g.draw(sheet.frames[CLOVER_FRAME], { x: 36, y: 34, scaleX: 3, scaleY: 3 });
    text.render(g, `${this.clovers}`, 64, 21);
    text.render(g, `${this.seconds.toFixed(1)} s`, g.width - 24, 21, "right");
  }
}

function wallAt(x: number): Geometry {
  const wall = new Geometry(16, 2000);
  wall.apply(x, 0, 0, 1, 1);
  return wall;
}
