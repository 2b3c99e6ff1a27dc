// Dig up every carrot before sunset.
//
// garden.ts is the world of one round. It holds the earth (ground.ts, an Area that each dig subtracts from), the player
// (rabbit.ts), the carrots and rocks (things.ts) and the score display (hud.ts). The menus are in ../common/shell.ts.

import { Color, Game, Saves } from "@leveret/engine";
import { Shell } from "../common/shell.ts";
import { loadAssets } from "./assets.ts";
import { Garden, SCENE } from "./garden.ts";

using game = await Game.create({ title: "Burrow", ...SCENE });
const assets = await loadAssets();
await Shell.open(game, {
  title: "Burrow",
  help: "Run with A and D, and jump with Space, off walls too.\nDig with the mouse, or hold X and a direction.",
  fonts: assets,
  accent: Color.parse("#ffae42"),
  saves: new Saves("leveret-burrow"),
  newRound: (shell) => new Garden(game, assets, shell),
});
await game.run();
