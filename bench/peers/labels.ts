import { Font, Image, TextSprite } from "@leveret/engine";
import { emptyGame } from "../scenes.ts";
import { PIXI, pixiContestant, pixiTexture } from "./pixi.ts";
import { leveret, raceFrames } from "./race.ts";

const COUNT = 1000, LETTERS = "Score 0123456789", CELL = 16;
const placeOf = (i: number) => ({ x: 40 + i % 10 * 80, y: 8 + Math.floor(i / 10) * 6 });
const textOf = (i: number, frame: number) => `Score ${100_000 + i * 811 + frame * 37}`;

const game = await emptyGame(), font = await Font.default({ size: 10 });
const labels = Array.from({ length: COUNT }, (_, i) => new TextSprite(font, "", placeOf(i)));
game.world.add(...labels, { update: () => labels.forEach((label, i) => label.text = textOf(i, game.updates)) });

// PixiJS gets a bitmap font of the same glyphs.
const sheet = new Image("sheet", LETTERS.length * CELL, CELL), { painter } = game.graphics;
painter.drawTo(sheet);
[...LETTERS].forEach((letter, i) => font.render(game.graphics, letter, i * CELL + 1, 0));
painter.finishDrawing();
const chars = Object.fromEntries([...LETTERS].map((letter, i) => {
  const xAdvance = font.widthOf(letter), box = { x: i * CELL, y: 0, width: Math.ceil(xAdvance) + 2, height: 12 };
  return [letter, {
    id: letter.charCodeAt(0),
    letter,
    page: 0,
    ...box,
    xOffset: -1,
    yOffset: 0,
    xAdvance,
    kerning: {},
  }];
}));
const pixels = await sheet.pixels();
pixels.data.forEach((_, i) => pixels.data[i] = pixels.data[i | 3]);
const data = {
  pages: [{ id: 0, file: "" }],
  chars,
  fontSize: 10,
  lineHeight: 12,
  baseLineOffset: 0,
  fontFamily: "bench",
};
PIXI.Cache.set("bench-bitmap", new PIXI.BitmapFont({ data, textures: [pixiTexture(pixels)] }));

const stage = new PIXI.Container(), style = new PIXI.TextStyle({ fontFamily: "bench", fontSize: 10, fill: "white" });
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
