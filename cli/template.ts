// The game that `new` makes. docs/tutorial.md builds the same one.

import { encodePng } from "../gfx/image/encode_png.ts";

const FIELD = `import {
  Background,
  Color,
  DefaultLayer,
  Font,
  type Game,
  Geometry,
  Image,
  Sprite,
  TextSprite,
  World,
} from "@leveret/engine";

/** Catch the carrots. The origin is the middle of the window. */
export class Field extends World {
  readonly basket: Sprite;
  readonly carrots = new Set<Sprite>();
  readonly label: TextSprite;
  score = 0;

  constructor(readonly game: Game, basket: Image, carrot: Image, font: Font) {
    super();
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

  static async load(game: Game): Promise<Field> {
    const image = (name: string) => Image.load(new URL(name, import.meta.url));
    return new Field(game, await image("basket.png"), await image("carrot.png"), await Font.default({ size: 28 }));
  }

  protected override updateWorld(delta: number): void {
    const { basket } = this;
    const speed = this.game.input.axis("left", "right") * 600;
    basket.x = Math.max(-360, Math.min(360, basket.x + speed * delta));
    for (const carrot of this.carrots) {
      carrot.y += 240 * delta;
      carrot.rotation += 2 * delta;
      const caught = carrot.geometry!.intersects(basket.geometry!);
      if (caught) {
        this.score++;
        this.label.text = \`Carrots: \${this.score}\`;
      }
      if (caught || carrot.y > 330) {
        this.carrots.delete(carrot);
        this.remove(carrot);
      }
    }
  }
}
`;

const TEST = `import assert from "node:assert/strict";
import { Game } from "@leveret/engine";
import { Field } from "./field.ts";

Deno.test("a player who follows the carrots catches them", async () => {
  using game = await Game.create({ headless: true, seed: 1 });
  const field = await Field.load(game);
  game.world = field;
  for (let i = 0; i < 200; i++) {
    const [next] = field.carrots;
    const gap = next ? next.x - field.basket.x : 0;
    game.input.releaseAll();
    if (Math.abs(gap) > 20) game.input.press(gap < 0 ? "ArrowLeft" : "ArrowRight");
    game.step(3);
  }
  assert.ok(field.score >= 5, \`It caught only \${field.score}\`);
});
`;

const COLORS: Readonly<Record<string, number[]>> = {
  g: [111, 207, 74, 255],
  o: [255, 148, 48, 255],
  b: [186, 132, 82, 255],
  d: [122, 78, 46, 255],
};

/** The side, in pixels, of the square that each letter stands for. */
const CELL_SIZE = 6;

/** A PNG file from rows of letters, which spaces separate. A letter without a colour is transparent. */
function picture(text: string): Uint8Array {
  const rows = text.split(" ");
  const pixels = new ImageData(rows[0].length * CELL_SIZE, rows.length * CELL_SIZE);
  for (let y = 0; y < pixels.height; y++) {
    const row = rows[Math.floor(y / CELL_SIZE)];
    for (let x = 0; x < pixels.width; x++) {
      const color = COLORS[row[Math.floor(x / CELL_SIZE)]];
      if (color) pixels.data.set(color, (y * pixels.width + x) * 4);
    }
  }
  return encodePng(pixels);
}

export function templateFiles(title: string): Record<string, string | Uint8Array> {
  return {
    "main.ts": `import { Game } from "@leveret/engine";
import { Field } from "./field.ts";

using game = await Game.create({ title: ${JSON.stringify(title)} });
game.world = await Field.load(game);
await game.run();
`,
    "field.ts": FIELD,
    "field_test.ts": TEST,
    "carrot.png": picture("g.g.g .ggg. ooooo ooooo .ooo. .ooo. ..o.. ..o.."),
    "basket.png": picture("dddddddddddddddd .bdbbdbbdbbdbbd. .dbbdbbdbbdbbdb. ..bdbbdbbdbbdb.. ...dddddddddd..."),
  };
}
