// What each ordinary property costs, beside as many plain sprites.

import { Color, type Game, Image, type Sprite } from "@leveret/engine";
import { CONTEXT } from "../../gfx/engine.ts";
import { SAVE_PREVIOUS } from "../../standard/internal.ts";
import { SpriteHistory } from "../../standard/world/sprite_history.ts";
import { emptyGame, motions, Mover, tiles } from "../scenes.ts";
import { leveret, report, timeFrames } from "./race.ts";

const COUNT = 50_000;

/** Each sprite gets the property, with a value of its own where it can. */
const PROPERTIES: Record<string, (sprite: Sprite, i: number, earlier: Sprite[]) => void> = {
  "an origin": (sprite, i) => Object.assign(sprite, { originX: 1.5, originY: i % 3 - 1.25 }),
  "opacity": (sprite, i) => sprite.opacity = 0.2 + i % 61 / 80,
  "a tint": (sprite, i) => sprite.color = new Color(1, i % 61 / 60, 0.5),
  "a scale": (sprite, i) => Object.assign(sprite, { scaleX: 0.5 + i % 61 / 60, scaleY: 1.25 }),
  // Four of each five are children of the fifth, and stay near it.
  "a parent": (sprite, i, earlier) => {
    if (i % 5 === 0) return;
    earlier[i - i % 5].addChild(Object.assign(sprite, { x: 3.5, y: 2.5, speedX: 0.5, speedY: 0.5 }));
  },
};

/** A class for each game, so that what one does to its sprites' fields cannot slow the other's. */
async function gameOf(Kind: typeof Mover, change?: typeof PROPERTIES[string]): Promise<Game> {
  const game = await emptyGame();
  const image = Image.fromPixels("tile", tiles(1)[0]);
  const sprites: Sprite[] = [];
  motions(COUNT).forEach((motion, i) => {
    const sprite = new Kind(image, motion);
    change?.(sprite, i, sprites);
    sprites.push(sprite);
    if (!sprite.parent) game.world.add(sprite);
  });
  return game;
}

/** Makes `step` do what `run` does on a fast display: note all places before the update, and draw halfway from there. */
function drawBetweenUpdates(game: Game): void {
  const { world } = game;
  const { update, render } = world;
  const context = game.graphics[CONTEXT];
  const history = new SpriteHistory();
  world.update = (delta) => {
    const token = history.begin();
    context.lastUpdate = token;
    world[SAVE_PREVIOUS](token);
    history.end();
    update.call(world, delta);
  };
  world.render = (g) => {
    context.share = 0.5;
    render.call(world, g);
  };
}

const names = [...Object.keys(PROPERTIES), "drawing between updates"];
if (Deno.args.length === 0) {
  for (const name of names) {
    await new Deno.Command(Deno.execPath(), { args: ["run", "-A", import.meta.url, name] }).spawn().status;
  }
} else {
  const [name] = Deno.args;
  using changed = await gameOf(class extends Mover {}, PROPERTIES[name]);
  using plain = await gameOf(class extends Mover {});
  if (!PROPERTIES[name]) drawBetweenUpdates(changed);
  const [ours, theirs] = await timeFrames(leveret(changed), leveret(plain));
  report(`50,000 sprites with ${name}`, "plain sprites", "CPU", ours.cpu, theirs.cpu, 0.5);
}
