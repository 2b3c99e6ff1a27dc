import {
  CollisionSpace,
  CollisionView,
  Color,
  DefaultLayer,
  type Game,
  LockingList,
  type Point,
  type Sound,
  Vector2,
  World,
} from "@leveret/engine";
import { bindDirections } from "../common/directions.ts";
import type { Shell } from "../common/shell.ts";
import type { Assets } from "./assets.ts";
import { Effects } from "./effects.ts";
import { Beetle, Brute, type Enemy, Wasp } from "./enemies.ts";
import { Hud } from "./hud.ts";
import { Player, type Shot } from "./player.ts";
import { addScenery, REACH } from "./scenery.ts";
import { TouchControls } from "./touch_controls.ts";

export const SCENE = { width: 960, height: 600 };

const ARRIVAL_COLOR = Color.parse("#5a6cff");
/** No enemy of a wave appears nearer to the player than this, in pixels. */
const SAFE_DISTANCE = 320;

/** One round of Swarm, from the first wave until the player's last life. */
export class Arena extends World {
  readonly player: Player;
  readonly enemies = new LockingList<Enemy>();
  readonly space = new CollisionSpace<Player | Enemy | Shot>();
  readonly effects = new Effects(this);
  readonly touch: TouchControls;
  score = 0;
  wave = 0;
  readonly #outlines = new CollisionView(this.space);
  #untilWave = 0.5;

  constructor(readonly game: Game, readonly assets: Assets, readonly shell?: Shell) {
    super();
    bindDirections(game.input);
    game.input.bind("fire", ["MouseLeft", "Space", "GamepadRightTrigger"]);
    game.audio.playMusic(assets.sounds.music, { volume: 0.5, fadeIn: 1 });

    this.layers.addAll([
      new DefaultLayer("sky", { parallax: 0.3 }),
      "floor",
      "ships",
      new DefaultLayer("light", { blend: "add" }),
      new DefaultLayer("hud", { screenSpace: true }),
    ]);
    addScenery(this, assets);
    this.player = new Player(this);
    this.add("ships", this.player);
    this.touch = new TouchControls(game.input);
    this.add("hud", new Hud(this), ...this.touch.parts);
    this.#outlines.visible = false;
    this.add("light", this.#outlines);

    this.camera.follow(this.player, { stiffness: 5 });
    this.camera.bounds = { x: -REACH.x - 80, y: -REACH.y - 80, width: 2 * REACH.x + 160, height: 2 * REACH.y + 160 };

    this.space.add(this.player, "player");
    this.space.onBegin("shots", "enemies", (shot: Shot, enemy: Enemy) => {
      shot.vanish();
      enemy.hit();
    });
  }

  get lost(): boolean {
    return this.player.lives === 0;
  }

  spawn(enemy: Enemy): void {
    this.enemies.add(enemy);
    this.add("ships", enemy);
  }

  /** Plays a sound from where it happens, a little different each time. */
  play(sound: Sound, { x }: Point, pitch = 1): void {
    const { audio, random } = this.game;
    audio.play(sound, {
      channel: "effects",
      pan: (x - this.camera.x) / SCENE.width,
      pitch: pitch * random.range(0.9, 1.1),
    });
  }

  protected override updateWorld(delta: number): void {
    this.space.update();
    if (!this.lost && this.space.query(this.player.geometry!, "enemies").length > 0) this.player.hit();

    if (this.enemies.isEmpty) {
      this.#untilWave -= delta;
      if (this.#untilWave < 0) this.#startWave();
    }

    if (this.game.input.wasPressed("F2")) this.#outlines.visible = !this.#outlines.visible;
    if (!this.lost) this.shell?.watchPause();
  }

  #startWave(): void {
    this.#untilWave = 1;
    this.wave++;

    const count = 3 + this.wave * 5;
    for (let i = 0; i < count; i++) {
      const place = this.#findSafePlace();
      this.spawn(this.#makeEnemy(i, place));
      this.effects.burst(place, ARRIVAL_COLOR, 0);
    }
  }

  /** After the first wave, every third enemy is a wasp, except that every ninth is a brute. */
  #makeEnemy(index: number, place: Point): Enemy {
    if (this.wave > 1 && index % 9 === 8) return new Brute(this, place);
    if (this.wave > 1 && index % 3 === 2) return new Wasp(this, place);
    return new Beetle(this, place);
  }

  #findSafePlace(): Vector2 {
    const { random } = this.game;
    while (true) {
      const place = new Vector2(random.range(-REACH.x, REACH.x), random.range(-REACH.y, REACH.y));
      if (place.distanceTo(this.player) >= SAFE_DISTANCE) return place;
    }
  }
}
