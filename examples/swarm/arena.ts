import {
  CollisionSpace,
  CollisionView,
  Color,
  DefaultLayer,
  type Game,
  LockingList,
  Vector2,
  World,
} from "@leveret/engine";
import type { Assets } from "./assets.ts";
import { burst } from "./effects.ts";
import { Beetle, Brute, type Enemy, Wasp } from "./enemies.ts";
import { Hud } from "./hud.ts";
import { Player, type Shot } from "./player.ts";
import { addScenery, REACH } from "./scenery.ts";

export const SCENE = { width: 960, height: 600 };

/** One round of Swarm, from the first wave until the player's last life. */
export class Arena extends World {
  readonly player: Player;
  readonly enemies = new LockingList<Enemy>();
  readonly space = new CollisionSpace<Player | Enemy | Shot>();
  readonly #outlines = new CollisionView(this.space);
  score = 0;
  wave = 0;
  #untilWave = 0.5;
  #shake = 0;

  constructor(readonly game: Game, readonly assets: Assets, public started = true) {
    super();
    game.input.bind("left", ["KeyA", "ArrowLeft"]);
    game.input.bind("right", ["KeyD", "ArrowRight"]);
    game.input.bind("up", ["KeyW", "ArrowUp"]);
    game.input.bind("down", ["KeyS", "ArrowDown"]);
    game.input.bind("fire", ["MouseLeft", "Space"]);
    game.input.bind("again", ["Enter", "KeyR", "MouseLeft"]);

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

  shake(pixels: number): void {
    this.#shake = Math.max(this.#shake, pixels);
  }

  protected override updateWorld(delta: number): void {
    const { game } = this;
    this.#collide();
    this.#moveCamera(delta);
    this.started ||= game.input.wasPressed("again");
    if (this.started && this.enemies.isEmpty && (this.#untilWave -= delta) < 0) this.#startWave();
    if (this.lost && game.input.wasPressed("again")) game.world = new Arena(game, this.assets);
    if (game.input.wasPressed("F2")) this.#outlines.visible = !this.#outlines.visible;
    if (game.input.wasPressed("Escape")) game.quit();
  }

  #collide(): void {
    this.space.update();
    if (!this.lost && this.space.query(this.player.geometry!, "enemies").length > 0) this.player.hit();
  }

  #moveCamera(delta: number): void {
    const { camera, player, game: { random } } = this, pull = 1 - Math.exp(-5 * delta);
    camera.x += (player.x * 0.8 - camera.x) * pull + random.range(-1, 1) * this.#shake;
    camera.y += (player.y * 0.8 - camera.y) * pull + random.range(-1, 1) * this.#shake;
    this.#shake *= Math.exp(-9 * delta);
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
      burst(this, place, Color.parse("#5a6cff"), 0);
    }
  }
}
