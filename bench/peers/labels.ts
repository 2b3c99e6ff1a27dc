import { Font, TextSprite } from "@leveret/engine";
import { emptyGame } from "../scenes.ts";
import { pixiStyleLike } from "./bitmap_font.ts";
import { PIXI, pixiContestant } from "./pixi.ts";
import { leveret, raceFrames } from "./race.ts";

const COUNT = 1000;
const LETTERS = "Score 0123456789";
const placeOf = (i: number) => ({ x: 40 + i % 10 * 80, y: 8 + Math.floor(i / 10) * 6 });
const textOf = (i: number, frame: number) => `Score ${100_000 + i * 811 + frame * 37}`;

const game = await emptyGame();
const font = await Font.default({ size: 10 });
const labels = Array.from({ length: COUNT }, (_, i) => new TextSprite(font, "", placeOf(i)));
game.world.add(...labels, { update: () => labels.forEach((label, i) => label.text = textOf(i, game.updates)) });

const stage = new PIXI.Container();
const style = await pixiStyleLike(font, LETTERS, game);
const theirs = labels.map((_, i) =>
  stage.addChild(new PIXI.BitmapText({ text: "", style, anchor: 0.5, ...placeOf(i) }))
);
let frame = 0;
const pixi = await pixiContestant("PixiJS BitmapText", stage, () => {
  theirs.forEach((label, i) => label.text = textOf(i, frame));
  frame++;
});
// The two place glyphs between pixels in different ways, so the pictures are compared in blocks.
await raceFrames("1,000 changing labels", leveret(game), pixi, { cpu: 3 }, 10);
