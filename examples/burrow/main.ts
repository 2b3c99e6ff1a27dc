// Dig up every carrot before sunset. Run with A and D or the arrows, and jump with Space, off walls too. Hold X to
// dig where the arrows point, or the mouse button to dig towards the pointer.

import { Game } from "@leveret/engine";
import { loadAssets } from "./assets.ts";
import { Garden, SCENE } from "./garden.ts";

using game = await Game.create({ title: "Burrow", ...SCENE });
game.world = new Garden(game, await loadAssets(), false);
await game.run();
