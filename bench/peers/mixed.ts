// A frame as a game draws it: scrolling tiles, sorted actors from several sheets, glowing particles and labels.

import { DefaultLayer, Emitter, Font, Image, Random, TextSprite, TileMap, Tileset } from "@leveret/engine";
import { emptyGame, HEIGHT, motions, Mover, tiles, WIDTH } from "../scenes.ts";
import { pixiStyleLike } from "./bitmap_font.ts";
import { PixiWalker } from "./movers.ts";
import { PIXI, pixiContestant, pixiTexture } from "./pixi.ts";
import { leveret, raceFrames } from "./race.ts";
import { sheetFrames } from "./sheets.ts";

const STEP = 1 / 60;
const TILE = 16;

const game = await emptyGame();
const { world } = game;
const stage = new PIXI.Container();
/** What PixiJS's camera moves. As a render group, it does that on the GPU. */
const scenery = stage.addChild(new PIXI.Container({ isRenderGroup: true }));
const updates: (() => void)[] = [];

function addTiles(): void {
  const pixels = new ImageData(4 * TILE, TILE);
  for (let i = 0; i < 4 * TILE * TILE; i++) pixels.data.set([20, 30 + Math.floor(i / TILE) % 4 * 15, 25, 255], i * 4);
  const ids = Array.from(
    { length: 40 },
    (_, row) => Array.from({ length: 100 }, (_, column) => (row * 7 + column * column) % 4),
  );
  TileMap.fromArray(ids, Tileset.fromGrid(Image.fromPixels("tiles", pixels), { width: TILE })).addTo(world);

  const { source } = pixiTexture(pixels);
  const textures = [0, 1, 2, 3].map((i) =>
    new PIXI.Texture({ source, frame: new PIXI.Rectangle(i * TILE, 0, TILE, TILE) })
  );
  const ground = scenery.addChild(new PIXI.Container({ isRenderGroup: true }));
  ids.forEach((line, row) =>
    line.forEach((id, column) =>
      ground.addChild(new PIXI.Sprite({ texture: textures[id], x: column * TILE, y: row * TILE }))
    )
  );
}

function addActors(): void {
  const frames = sheetFrames(4);
  const actors = scenery.addChild(new PIXI.Container({ sortableChildren: true }));
  world.layers.add(new DefaultLayer("actors", { sortKey: "y" }));
  motions(3000).forEach((motion, i) => {
    const frame = frames[i % frames.length];
    world.add(new Mover(frame.ours, motion));
    actors.addChild(new PixiWalker(frame.theirs, motion));
  });
  updates.push(() => actors.children.forEach((actor) => (actor as PixiWalker).update(STEP)));
}

function addParticles(): void {
  const [pixels] = tiles(1);
  const life = 20;
  const emitter = new Emitter(Image.fromPixels("spark", pixels), {
    x: WIDTH / 2,
    y: HEIGHT / 2,
    life,
    speed: [0, 200],
    fade: true,
  });
  emitter.burst(5000);
  world.layers.add(new DefaultLayer("light", { blend: "add" }));
  world.add(emitter);

  // The same particles, from the same random numbers.
  const random = new Random(1);
  const texture = pixiTexture(pixels);
  const container = scenery.addChild(
    new PIXI.ParticleContainer({ dynamicProperties: { position: true, color: true }, blendMode: "add" }),
  );
  const sparks = Array.from({ length: emitter.count }, () => {
    const angle = random.range(0, 2 * Math.PI);
    const speed = random.range(0, 200);
    const particle = container.addParticle(
      new PIXI.Particle({ texture, x: WIDTH / 2, y: HEIGHT / 2, anchorX: 0.5, anchorY: 0.5 }),
    );
    return { particle, speedX: Math.cos(angle) * speed, speedY: Math.sin(angle) * speed };
  });
  updates.push(() => {
    for (const { particle, speedX, speedY } of sparks) {
      particle.x += speedX * STEP;
      particle.y += speedY * STEP;
      particle.alpha -= STEP / life;
    }
  });
}

async function addLabels(): Promise<void> {
  const font = await Font.default({ size: 10 });
  const style = await pixiStyleLike(font, "Score 0123456789", game);
  const places = Array.from({ length: 100 }, (_, i) => ({ x: 40 + i % 10 * 80, y: 20 + Math.floor(i / 10) * 60 }));
  const textOf = (i: number, frame: number) => `Score ${100_000 + i * 811 + frame * 37}`;
  const ours = places.map((place) => new TextSprite(font, "", place));
  world.layers.add(new DefaultLayer("hud", { screenSpace: true }));
  world.add(...ours, { update: () => ours.forEach((label, i) => label.text = textOf(i, game.updates)) });

  const hud = stage.addChild(new PIXI.Container({ isRenderGroup: true }));
  const theirs = places.map((place) => hud.addChild(new PIXI.BitmapText({ text: "", style, anchor: 0.5, ...place })));
  let frame = 0;
  updates.push(() => {
    theirs.forEach((label, i) => label.text = textOf(i, frame));
    frame++;
  });
}

addTiles();
addActors();
addParticles();
await addLabels();
world.updated.add({ update: () => world.camera.x += 1 });
updates.push(() => scenery.x -= 1);

const pixi = await pixiContestant("PixiJS", stage, () => updates.forEach((update) => update()));
// The two place glyphs between pixels in different ways, so the pictures are compared in blocks.
await raceFrames("2,000 tiles, 3,000 sorted actors, 5,000 particles, 100 labels", leveret(game), pixi, { cpu: 3 }, 10);
