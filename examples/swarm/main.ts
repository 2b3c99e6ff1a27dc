// An arena shooter. F2 shows the collision shapes, and F3 the profiler.

import { Game, Saves } from "@leveret/engine";
import { SCENE } from "./arena.ts";
import { startSwarm } from "./start.ts";

using game = await Game.create({ title: "Swarm", ...SCENE });
await startSwarm(game, new Saves("leveret-swarm"));
await game.run();
