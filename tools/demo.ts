// Runs Swarm. With no display, the game plays itself and leaves a picture.

import { encodePng, Game } from "@leveret/engine";
import { Autopilot } from "../examples/swarm/autopilot.ts";
import { Arena, SCENE } from "../examples/swarm/arena.ts";
import { loadAssets } from "../examples/swarm/assets.ts";

if (Deno.build.os !== "linux" || Deno.env.get("DISPLAY") || Deno.env.get("WAYLAND_DISPLAY")) {
  console.log("Move with WASD or the arrows, aim with the mouse, and fire with its left button or Space.");
  await import("../examples/swarm/main.ts");
} else {
  console.log("There is no display, so Swarm plays itself headless until the fourth wave is under way.");
  using game = await Game.create({ ...SCENE, headless: true, seed: 7 });
  const arena = new Arena(game, await loadAssets());
  game.world = arena;
  const autopilot = new Autopilot(game.input, arena);
  const underWay = () => arena.wave >= 4 && arena.enemies.size <= 18;
  while (!arena.lost && !underWay()) {
    autopilot.steer();
    game.step(game.updateRate / 10);
  }
  await Deno.mkdir("out", { recursive: true });
  await Deno.writeFile("out/swarm.png", encodePng(await game.screenshot()));
  const picture = await Deno.realPath("out/swarm.png");
  console.log(`It scored ${arena.score} and reached wave ${arena.wave}. The last frame is ${picture}`);
}
