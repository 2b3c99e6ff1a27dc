// The scenes that ordinary games draw: from several sheets, fading, jointed, glowing, animated and sorted.

import { AnimatedSprite, type Graphics, Image, Random, Sprite, SpriteSheet } from "@leveret/engine";
import { emptyGame, type Motion, motions, Mover } from "../scenes.ts";
import { PixiMover, PixiWalker } from "./movers.ts";
import { PIXI, pixiContestant, pixiTexture } from "./pixi.ts";
import { leveret, raceFrames } from "./race.ts";
import { type Frame, sheetFrames } from "./sheets.ts";

const STEP = 1 / 60;

const game = await emptyGame();
const stage = new PIXI.Container();

/** Those of PixiJS's objects that are updated in each frame. */
const updated: { update(delta: number): void }[] = [];

async function race(work: string, cpu = 3): Promise<void> {
  const pixi = await pixiContestant("PixiJS Sprite", stage, () => updated.forEach((each) => each.update(STEP)));
  await raceFrames(work, leveret(game), pixi, { cpu });
}

/** Calls `add` with each sprite's frame and motion. */
function populate(count: number, sheetCount: number, add: (frame: Frame, motion: Motion, i: number) => void): void {
  const frames = sheetFrames(sheetCount);
  const random = new Random(3);
  motions(count).forEach((motion, i) => add(random.pick(frames), motion, i));
}

function sheets(): Promise<void> {
  populate(10_000, 8, (frame, motion) => {
    game.world.add(new Mover(frame.ours, motion));
    updated.push(stage.addChild(new PixiMover(frame.theirs, motion)));
  });
  return race("10,000 sprites from 8 sheets, in random order");
}

function opacity(): Promise<void> {
  class Fader extends Mover {
    override update(delta: number): void {
      super.update(delta);
      this.opacity = Math.abs(this.rotation % 1);
    }
  }
  class PixiFader extends PixiMover {
    override update(delta: number): void {
      super.update(delta);
      this.alpha = Math.abs(this.rotation % 1);
    }
  }
  populate(30_000, 1, (frame, motion) => {
    game.world.add(new Fader(frame.ours, motion));
    updated.push(stage.addChild(new PixiFader(frame.theirs, motion)));
  });
  return race("30,000 sprites whose opacity changes");
}

function figures(): Promise<void> {
  class Joint extends Sprite {
    update(delta: number): void {
      this.rotation += delta;
    }
  }
  class PixiJoint extends PIXI.Sprite {
    override allowChildren = true;

    update(delta: number): void {
      this.rotation += delta;
    }
  }
  populate(2000, 1, (frame, motion) => {
    const body = new Mover(frame.ours, motion);
    const theirBody = stage.addChild(new PixiMover(frame.theirs, motion));
    theirBody.allowChildren = true;
    updated.push(theirBody);
    for (let limb = 0; limb < 4; limb++) {
      let ours: Sprite = body;
      let theirs: PIXI.Container = theirBody;
      for (let joint = 0; joint < 3; joint++) {
        const place = { x: 4, y: limb * 2 - 3, rotation: limb };
        const next = new PixiJoint({ texture: frame.theirs, anchor: 0.5, ...place });
        ours = ours.addChild(new Joint(frame.ours, place));
        theirs = theirs.addChild(next);
        updated.push(next);
      }
    }
    game.world.add(body);
  });
  return race("2,000 figures, each with 4 limbs of 3 turning children");
}

function blends(): Promise<void> {
  class Glow extends Mover {
    override render(g: Graphics): void {
      g.blend = "add";
      super.render(g);
    }
  }
  populate(4000, 1, (frame, motion, i) => {
    const theirs = stage.addChild(new PixiMover(frame.theirs, motion));
    theirs.blendMode = i % 2 ? "add" : "normal";
    updated.push(theirs);
    game.world.add(i % 2 ? new Glow(frame.ours, motion) : new Mover(frame.ours, motion));
  });
  return race("4,000 sprites that alternate between normal and additive");
}

function animated(): Promise<void> {
  // Four frames of one colour each, with a border of the same colour.
  const colours = [[255, 80, 80], [80, 255, 80], [80, 80, 255], [255, 255, 80]];
  const pixels = new ImageData(1024, 8);
  for (let i = 0; i < 1024 * 8; i++) pixels.data.set([...colours[(i >> 3) % 4], 255], i * 4);
  const grid = { width: 4, margin: 2, spacing: 4, animations: { walk: [0, 1, 2, 3] } };
  const sheet = SpriteSheet.fromGrid(Image.fromPixels("sheet", pixels), grid);
  const { source } = pixiTexture(pixels);
  const textures = colours.map((_, i) => new PIXI.Texture({ source, frame: new PIXI.Rectangle(i * 8 + 2, 2, 4, 4) }));

  class Walker extends AnimatedSprite {
    override update(delta: number): void {
      this.x += 20 * delta;
      super.update(delta);
    }
  }
  const ticker = { deltaTime: 1 } as PIXI.Ticker;
  motions(30_000).forEach(({ x, y }, i) => {
    // Each has its own pace, which no whole number of steps divides.
    const speed = 0.5 + i % 97 / 101.3;
    const ours = new Walker(sheet, "walk", { x, y });
    ours.skin.speed = speed;
    game.world.add(ours);

    const theirs = new PIXI.AnimatedSprite({ textures, autoUpdate: false, anchor: 0.5, x, y });
    theirs.animationSpeed = speed * 10 * STEP;
    theirs.play();
    stage.addChild(theirs);
    updated.push({
      update(delta) {
        theirs.x += 20 * delta;
        theirs.update(ticker);
      },
    });
  });
  return race("30,000 AnimatedSprites");
}

/** With spawns, the oldest go in each frame, and a varying number of new ones come. */
async function sorted(spawns: number): Promise<void> {
  const starts: { frame: Frame; motion: Motion }[] = [];
  populate(20_000, 1, (frame, motion) => starts.push({ frame, motion }));

  /** Gives what to call in each frame. */
  const crowd = <T>(add: (start: typeof starts[number]) => T, remove: (sprite: T) => void) => {
    const living = starts.map(add);
    let born = 0;
    let frame = 0;
    return () => {
      if (spawns === 0) return;
      living.splice(0, spawns).forEach(remove);
      const count = spawns + (frame++ % 2 ? -7 : 7);
      for (let i = 0; i < count; i++) living.push(add(starts[born++ % starts.length]));
    };
  };

  const { world } = game;
  world.layers.get("").sortKey = "y";
  const spawnOurs = crowd(
    ({ frame, motion }) => added(new Mover(frame.ours, motion)),
    (sprite) => world.remove(sprite),
  );
  function added(sprite: Sprite): Sprite {
    world.add(sprite);
    return sprite;
  }

  stage.sortableChildren = true;
  const spawnTheirs = crowd(
    ({ frame, motion }) => stage.addChild(new PixiWalker(frame.theirs, motion)),
    (sprite) => sprite.destroy(),
  );
  const pixi = await pixiContestant("PixiJS Sprite", stage, () => {
    spawnTheirs();
    for (const child of stage.children) (child as PixiWalker).update(STEP);
  });
  const frame = () => {
    spawnOurs();
    game.step();
  };
  const work = `20,000 sprites sorted by y${spawns > 0 ? `, about ${spawns} replaced each frame` : ""}`;
  await raceFrames(work, { ...leveret(game), frame }, pixi, { cpu: 6 });
}

await {
  sheets,
  opacity,
  figures,
  blends,
  animated,
  sorted: () => sorted(0),
  spawns: () => sorted(100),
}[Deno.args[0]]!();
