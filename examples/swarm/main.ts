// An arena shooter. Move with WASD or the arrows, aim with the mouse, and fire with its left button or Space.
// F2 shows the collision shapes.

import { Game } from "@leveret/engine";
import { Arena, SCENE } from "./arena.ts";
import { loadAssets } from "./assets.ts";

using game = await Game.create({ title: "Swarm", ...SCENE });
game.world = new Arena(game, await loadAssets(), false);
await game.run();
