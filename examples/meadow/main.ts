// Hop to the flag. The level is meadow.tmx: open it in Tiled.
//
// level.ts builds a world from the map and holds the rules. hero.ts is the player, on a KinematicBody, and things.ts has
// a class for each kind of object in the map. The menus are in ../common/shell.ts.

import { Color, Game, Saves } from "@leveret/engine";
import { Shell } from "../common/shell.ts";
import { loadAssets } from "./assets.ts";
import { Level, SCENE } from "./level.ts";

using game = await Game.create({ title: "Meadow", ...SCENE });
const assets = await loadAssets();
await Shell.open(game, {
  title: "Meadow",
  help:
    "Run with A and D, jump with Space, and drop through planks with S.\nGather clover, and land on beetles from above.",
  fonts: assets,
  accent: Color.parse("#a8e05a"),
  saves: new Saves("leveret-meadow"),
  newRound: (shell) => new Level(game, assets, shell),
});
await game.run();
