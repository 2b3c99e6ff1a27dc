// An arena shooter. F2 shows the collision shapes, and F3 the profiler.
//
// start.ts loads the assets and opens the menus of ../common/shell.ts. arena.ts is the world of one round: it sends the
// waves, and its CollisionSpace tells when the ships of player.ts and enemies.ts are hit. autopilot.ts plays for the demo.
// touch_controls.ts has the sticks for a phone.

import { Game, Saves } from "@leveret/engine";
import { SCENE } from "./arena.ts";
import { startSwarm } from "./start.ts";

using game = await Game.create({ title: "Swarm", ...SCENE });
await startSwarm(game, new Saves("leveret-swarm"));
await game.run();
