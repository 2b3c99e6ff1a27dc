// The game that `new` makes. docs/tutorial.md builds the same one.

import { BASKET, CARROT, chime, icon, picture } from "./template_assets.ts";

const FIELD = `import {
  Background,
  Color,
  DefaultLayer,
  Font,
  type Game,
  Geometry,
  Image,
  type Saves,
  Sound,
  Sprite,
  TextSprite,
  World,
} from "@leveret/engine";

interface Assets {
  basket: Image;
  carrot: Image;
  chime: Sound;
  font: Font;
}

/** Catch the carrots. The origin is the middle of the window. */
export class Field extends World {
  readonly basket: Sprite;
  readonly carrots = new Set<Sprite>();
  readonly label: TextSprite;
  score = 0;

  constructor(readonly game: Game, readonly assets: Assets, readonly saves: Saves<number>, public best: number) {
    super();
    const { basket, carrot, font } = assets;
    game.input.bind("left", ["ArrowLeft", "KeyA", "GamepadLeft"]);
    game.input.bind("right", ["ArrowRight", "KeyD", "GamepadRight"]);
    this.background = new Background(Color.parse("#27496d"));
    this.layers.addAll(["play", new DefaultLayer("hud", { screenSpace: true })]);
    this.basket = new Sprite(basket, { y: 250, geometry: new Geometry(basket.width, basket.height) });
    this.add("play", this.basket);
    this.label = new TextSprite(font, "Catch the carrots with the arrow keys", { x: 400, y: 40 });
    this.add("hud", this.label);

    this.every(0.8, () => {
      const geometry = new Geometry(carrot.width, carrot.height);
      const sprite = new Sprite(carrot, { x: game.random.range(-350, 350), y: -330, geometry });
      this.carrots.add(sprite);
      this.add("play", sprite);
    });
  }

  static async load(game: Game, saves: Saves<number>): Promise<Field> {
    const file = (name: string) => new URL(name, import.meta.url);
    const assets = {
      basket: await Image.load(file("basket.png")),
      carrot: await Image.load(file("carrot.png")),
      chime: await Sound.load(file("chime.wav")),
      font: await Font.default({ size: 28 }),
    };
    const best = await saves.load("best") ?? 0;
    return new Field(game, assets, saves, best);
  }

  protected override updateWorld(delta: number): void {
    const { basket } = this;
    const speed = this.game.input.axis("left", "right") * 600;
    basket.x = Math.max(-360, Math.min(360, basket.x + speed * delta));
    for (const carrot of this.carrots) {
      carrot.y += 240 * delta;
      carrot.rotation += 2 * delta;
      const caught = carrot.geometry!.intersects(basket.geometry!);
      if (caught) this.countCatch();
      if (caught || carrot.y > 330) {
        this.carrots.delete(carrot);
        this.remove(carrot);
      }
    }
  }

  countCatch(): void {
    this.score++;
    this.game.audio.play(this.assets.chime, { pan: this.basket.x / 400 });
    if (this.score > this.best) {
      this.best = this.score;
      // The game goes on meanwhile, and also if the disk is full.
      this.saves.save("best", this.best).catch(console.error);
    }
    this.label.text = \`Carrots: \${this.score}   Best: \${this.best}\`;
  }
}
`;

const TEST = `import assert from "node:assert/strict";
import { Game, Saves } from "@leveret/engine";
import { Field } from "./field.ts";

Deno.test("a player who follows the carrots catches them, and the best score is kept", async () => {
  // A folder of its own keeps the test away from your real saves.
  const folder = await Deno.makeTempDir();
  const saves = new Saves<number>("test", { folder });
  using game = await Game.create({ headless: true, seed: 1 });
  const field = await Field.load(game, saves);
  game.world = field;
  for (let i = 0; i < 200; i++) {
    const [next] = field.carrots;
    const gap = next ? next.x - field.basket.x : 0;
    game.input.releaseAll();
    if (Math.abs(gap) > 20) game.input.press(gap < 0 ? "ArrowLeft" : "ArrowRight");
    game.step(3);
  }
  assert.ok(field.score >= 5, \`It caught only \${field.score}\`);

  const nextTime = await Field.load(game, saves);
  assert.equal(nextTime.best, field.score);
  await Deno.remove(folder, { recursive: true });
});
`;

export function templateFiles(title: string): Record<string, string | Uint8Array> {
  return {
    "main.ts": `import { Game, Saves } from "@leveret/engine";
import { Field } from "./field.ts";

// This name is how the saves are found, so keep it once you have players.
const saves = new Saves<number>(${quote(title)});

using game = await Game.create({ title: ${quote(title)} });
game.world = await Field.load(game, saves);
await game.run();
`,
    "field.ts": FIELD,
    "field_test.ts": TEST,
    "carrot.png": picture(CARROT),
    "basket.png": picture(BASKET),
    "icon.png": icon(CARROT),
    "chime.wav": chime(),
  };
}

/** A string literal, in the quotes that `deno fmt` would choose: those that need fewer escapes. */
function quote(text: string): string {
  const literal = JSON.stringify(text);
  const count = (mark: string) => text.split(mark).length;
  if (count('"') <= count("'")) return literal;
  const inside = literal.slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'");
  return `'${inside}'`;
}
