// Circles, boxes and concave stars, each with another size in every frame, so that no triangles can be kept.

import { Color, type Graphics, Path } from "@leveret/engine";
import { emptyGame, motions, STAR } from "../scenes.ts";
import { PIXI, pixiContestant } from "./pixi.ts";
import { leveret, raceFrames } from "./race.ts";

const places = motions(2000);
const FILL = "#3070c0";
const LINE = "#ffd040";
const sizeOf = (i: number, frame: number) => 9 + 3 * Math.sin(i + frame / 10);
const starAt = (x: number, y: number, size: number) =>
  STAR.map(([u, v]) => [x + u * size / 14, y + v * size / 14] as const);

const game = await emptyGame();
const fill = Color.parse(FILL);
const pen = { width: 2, join: "miter", paint: Color.parse(LINE) } as const;
game.world.add({
  render: (g: Graphics) =>
    places.forEach(({ x, y }, i) => {
      const size = sizeOf(i, game.updates);
      const path = i % 3 === 0
        ? Path.circle(x, y, size)
        : i % 3 === 1
        ? Path.rectangle(x, y, size * 2, size)
        : Path.polygon(starAt(x, y, size));
      g.fill(path, fill);
      g.stroke(path, pen);
    }),
});

const graphics = new PIXI.Graphics();
const theirFill = new PIXI.Color(FILL).toNumber();
const theirPen = { width: 2, join: "miter", color: new PIXI.Color(LINE).toNumber() } as const;
let frame = 0;
const pixi = await pixiContestant("PixiJS Graphics", graphics, () => {
  graphics.clear();
  frame++;
  places.forEach(({ x, y }, i) => {
    const size = sizeOf(i, frame);
    if (i % 3 === 0) graphics.circle(x, y, size);
    else if (i % 3 === 1) graphics.rect(x, y, size * 2, size);
    else graphics.poly(starAt(x, y, size).flat());
    graphics.fill(theirFill).stroke(theirPen);
  });
}, true);
await raceFrames("2,000 changing filled and stroked shapes", leveret(game), pixi, { cpu: 3 }, 4);
