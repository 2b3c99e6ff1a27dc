import { DefaultLayer, Image, Sprite } from "@leveret/engine";
import { emptyGame, kindsOf, motions, Mover, spriteGame, tiles } from "../scenes.ts";
import { PixiMover } from "./movers.ts";
import { PIXI, pixiContestant, pixiTexture } from "./pixi.ts";
import { leveret, raceFrames } from "./race.ts";

async function moving(work: string, imageCount: number, kindCount: number, whole?: number): Promise<void> {
  const stage = new PIXI.Container();
  const textures = tiles(imageCount).map(pixiTexture);
  const kinds = kindsOf(PixiMover, kindCount);
  const movers = motions(100_000).map((motion, i) =>
    stage.addChild(new kinds[i % kindCount](textures[i % imageCount], motion))
  );
  const pixi = await pixiContestant("PixiJS Sprite", stage, () => movers.forEach((mover) => mover.update(1 / 60)));
  await raceFrames(work, leveret(await spriteGame(100_000, imageCount, kindCount)), pixi, { cpu: 10, whole });
}

/** The oldest go, and as many new ones come. */
async function churn(): Promise<void> {
  const COUNT = 50_000;
  const REPLACED = 2000;
  const starts = motions(COUNT);
  const [pixels] = tiles(1);
  const game = await emptyGame();
  const image = Image.fromPixels("tile", pixels);
  const { world } = game;
  const ours = starts.map((motion) => new Mover(image, motion));
  for (const mover of ours) world.add(mover);
  let next = 0;
  const frame = () => {
    for (let n = 0; n < REPLACED; n++) {
      world.remove(ours[next]);
      ours[next] = new Mover(image, starts[next]);
      world.add(ours[next]);
      next = (next + 1) % COUNT;
    }
    game.step();
  };

  const stage = new PIXI.Container();
  const texture = pixiTexture(pixels);
  for (const motion of starts) stage.addChild(new PixiMover(texture, motion));
  let theirNext = 0;
  const pixi = await pixiContestant("PixiJS Sprite", stage, () => {
    for (const child of stage.removeChildren(0, REPLACED)) child.destroy();
    for (let n = 0; n < REPLACED; n++) stage.addChild(new PixiMover(texture, starts[theirNext++ % COUNT]));
    for (const mover of stage.children) (mover as PixiMover).update(1 / 60);
  });
  await raceFrames("50,000 sprites, 2,000 replaced each frame", { ...leveret(game), frame }, pixi, { cpu: 10 });
}

async function still(): Promise<void> {
  const game = await emptyGame();
  const [pixels] = tiles(1);
  const image = Image.fromPixels("tile", pixels);
  const texture = pixiTexture(pixels);
  const stage = new PIXI.Container();
  const group = stage.addChild(new PIXI.Container({ isRenderGroup: true }));
  game.world.layers.add(new DefaultLayer("still", { static: true }));
  for (const motion of motions(100_000)) {
    game.world.add(new Sprite(image, motion));
    group.addChild(new PixiMover(texture, motion));
  }
  game.world.updated.add({ update: () => game.world.camera.x += 0.75 });
  const pixi = await pixiContestant("PixiJS render group", stage, () => group.x -= 0.75);
  await raceFrames("100,000 still sprites, moving camera", leveret(game), pixi, { cpu: 1 });
}

await {
  one: () => moving("100,000 moving sprites", 1, 1, 2.3),
  classes: () => moving("100,000 moving sprites of 6 classes", 1, 6, 2.3),
  images: () => moving("100,000 moving sprites, 200 images", 200, 1),
  churn,
  still,
}[Deno.args[0]]!();
