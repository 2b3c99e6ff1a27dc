import { assert, assertEquals } from "@std/assert";
import { Arena, SCENE } from "../../examples/swarm/arena.ts";
import { loadAssets } from "../../examples/swarm/assets.ts";
import { Autopilot } from "../../examples/swarm/autopilot.ts";
import { headless } from "../support/drawing.ts";

async function start() {
  const game = await headless(SCENE.width, SCENE.height, { pixelRatio: 0.25 });
  game.world = new Arena(game, await loadAssets());
  return game;
}

Deno.test("Swarm: keys move the ship, and the camera follows", async () => {
  using game = await start();
  const { player, camera } = game.world;
  game.input.press("KeyD");
  game.input.press("ArrowUp");
  game.step(40);
  assert(player.x > 80 && Math.abs(player.x + player.y) < 1e-9 && camera.x > 30 && camera.y < -30);
});

Deno.test("Swarm: shooting clears waves, and the same input gives the same picture", async () => {
  const pictures = [];
  for (let round = 0; round < 2; round++) {
    using game = await start();
    const arena = game.world, autopilot = new Autopilot(game.input, arena);
    for (let i = 0; i < 150; i++) {
      autopilot.steer();
      game.step(6);
    }
    assert(arena.wave >= 2 && arena.score >= 80 && !arena.lost);
    pictures.push((await game.screenshot()).data);
  }
  assertEquals(pictures[0], pictures[1]);
});

Deno.test("Swarm: standing still loses, and Enter starts again", async () => {
  using game = await start();
  const first = game.world;
  for (let i = 0; i < 60 && !first.lost; i++) game.step(60);
  assert(first.lost && !first.contains(first.player));
  game.input.press("Enter");
  game.step();
  assertEquals([game.world === first, game.world.player.lives, game.world.score], [false, 3, 0]);
});
