// Frames that `run` draws between two updates.

import { assert, assertAlmostEquals } from "@std/assert";
import { Sprite } from "@leveret/engine";
import { probe, runUntil } from "../support/between.ts";
import { headless, solid, WHITE } from "../support/drawing.ts";

const isBetween = ({ time }) => time % 1 > 0.05 && time % 1 < 0.95;

/** Whether frames have been drawn within updates of both parities, after the first two. */
function hasBoth({ frames }) {
  return [0, 1].every((parity) =>
    frames.some((each) => each.time > 2 && isBetween(each) && Math.ceil(each.time) % 2 === parity)
  );
}

Deno.test("with several updates to a frame, it lies between the last two", async () => {
  using game = await headless(8, 8, { updateRate: 170 });
  const skin = probe(game);
  const sprite = new Sprite(skin);
  game.world.add(sprite);
  await runUntil(game, (update) => sprite.x = update * 10, () => skin.frames.filter(isBetween).length > 5);
  for (const { x, time } of skin.frames) assertAlmostEquals(x, time * 10, 1e-6);
});

Deno.test("sprites and the camera turn the short way round", async () => {
  for (const turned of ["sprite", "camera"]) {
    using game = await headless(8, 8, { updateRate: 20 });
    const skin = probe(game);
    const sprite = new Sprite(skin);
    const subject = turned === "sprite" ? sprite : game.world.camera;
    subject.rotation = 3;
    game.world.add(sprite);
    await runUntil(game, (update) => subject.rotation = update % 2 ? -3 : 3, () => hasBoth(skin));
    for (const { angle } of skin.frames) assert(Math.abs(angle) >= 3 - 1e-9, `${turned}: ${angle}`);
    assert(skin.frames.some(({ angle }) => Math.abs(angle) > 3.001));
  }
});

/** Each puts the sprite at x = 100 if `away`, and else at 0, by a jump. */
const JUMPS = {
  "a teleport": ({ sprite, away }) => sprite.teleport(away ? 100 : 0, 0),
  "a parent's teleport": ({ sprite, parent, away }) => parent.addChild(sprite).parent.teleport(away ? 100 : 0, 0),
  "a change of parent": ({ sprite, parent, away }) => {
    parent.x = 500;
    sprite.x = away ? -400 : 0;
    if (away) parent.addChild(sprite);
    else parent.removeChild(sprite);
  },
  "leaving the world and coming back": ({ sprite, world, away }) => {
    world.remove(sprite);
    sprite.x = away ? 100 : 0;
    world.add(sprite);
  },
  "a mirrored parent": ({ sprite, parent, away }) => {
    parent.addChild(sprite).x = 50;
    parent.x = 50;
    parent.scaleX = away ? 1 : -1;
  },
};

for (const [name, jump] of Object.entries(JUMPS)) {
  Deno.test(`${name} is not interpolated, and a following camera jumps too`, async () => {
    for (const stiffness of [null, Infinity, 2]) {
      using game = await headless(8, 8, { updateRate: 25 });
      const { world } = game;
      const skin = probe(game);
      const sprite = new Sprite(skin);
      const parent = new Sprite(solid(WHITE));
      jump({ sprite, parent, world, away: false });
      world.add(parent, sprite);
      if (stiffness) world.camera.follow(sprite, { stiffness });
      await runUntil(game, (update) => jump({ sprite, parent, world, away: update % 2 === 1 }), () => hasBoth(skin));
      for (const { x, time } of skin.frames.filter(({ time }) => time > 2)) {
        assertAlmostEquals(
          x,
          stiffness ? 0 : Math.ceil(time) % 2 * 100,
          1e-6,
          `stiffness ${stiffness}: ${x} at ${time}`,
        );
      }
    }
  });
}

Deno.test("a figure that turns round walks on smoothly, while its tilt and its parts change sides at once", async () => {
  using game = await headless(8, 8, { updateRate: 25 });
  const [body, sword] = [probe(game), probe(game)];
  const figure = new Sprite(body);
  const holder = new Sprite(solid(WHITE));
  const part = holder.addChild(new Sprite(sword));
  game.world.add(figure, holder);
  await runUntil(game, (update) => {
    const side = update % 2 ? -1 : 1;
    Object.assign(figure, { x: update * 10, scaleY: side, rotation: side });
    Object.assign(part, { x: side * 7, scaleX: side });
  }, () => hasBoth(body));
  body.frames.forEach(({ x, angle, time }, i) => {
    const side = Math.ceil(time) % 2 ? -1 : 1;
    assertAlmostEquals(x, time * 10, 1e-6);
    if (time % 1 === 0) return;
    assertAlmostEquals(angle, side, 1e-6);
    assertAlmostEquals(sword.frames[i].x, side * 7, 1e-6);
  });
});

Deno.test("a new camera's first frames are not drawn on the way from the origin", async () => {
  using game = await headless(8, 8, { updateRate: 5 });
  const skin = probe(game);
  const hero = new Sprite(skin, { x: 900 });
  game.world.add(hero);
  game.world.camera.follow(hero, { stiffness: 3 });
  await runUntil(game, () => {}, () => skin.frames.length > 0);
  for (const { x } of skin.frames) assertAlmostEquals(x, 0);
});
