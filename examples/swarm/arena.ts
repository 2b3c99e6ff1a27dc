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

export const SCENE = { width: 960, height: 600 };

const ARRIVAL = Color.parse("#5a6cff");

/** One round of Swarm, from the first wave until the player's last life. */
export class Arena extends World {
  readonly player: Player;
  readonly enemies = new LockingList<Enemy>();
  readonly space = new CollisionSpace<Player | Enemy | Shot>();
  readonly effects = new Effects(this);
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
    this.add("ships", this.player = new Player(this));
    this.add("hud", new Hud(this));
    this.add("light", Object.assign(this.#outlines, { visible: false }));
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
    if (this.enemies.isEmpty && (this.#untilWave -= delta) < 0) this.#startWave();
    if (this.game.input.wasPressed("F2")) this.#outlines.visible = !this.#outlines.visible;
    if (!this.lost) this.shell?.watchPause();
  }

  #startWave(): void {
    const { random } = this.game;
    this.#untilWave = 1;
    this.wave++;
    for (let i = 0; i < 3 + this.wave * 5; i++) {
      const Kind = this.wave > 1 && i % 9 === 8 ? Brute : this.wave > 1 && i % 3 === 2 ? Wasp : Beetle;
      let place: Vector2;
      do place = new Vector2(random.range(-REACH.x, REACH.x), random.range(-REACH.y, REACH.y)); while (
        place.distanceTo(this.player) < 320
      );
      this.spawn(new Kind(this, place));
      this.effects.burst(place, ARRIVAL, 0);
    }
  }
}
