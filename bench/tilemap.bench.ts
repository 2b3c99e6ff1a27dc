import { TileMap } from "@leveret/engine";
import { emptyGame, mapFile } from "./scenes.ts";

for (const side of [200, 2000]) {
  const file = mapFile(side);
  const game = await emptyGame();
  const name = `${side}×${side}`;
  const baseline = side === 200;
  (await TileMap.load(file)).addTo(game.world);
  Deno.bench(name, { group: "scrolling a map: CPU", baseline, n: 200, warmup: 50 }, async (timer) => {
    const position = 400 + game.updates * 7.3 % (side * 16 - 800);
    game.world.camera.x = position;
    game.world.camera.y = position;
    timer.start();
    game.step();
    timer.end();
    await game.graphics.device.queue.onSubmittedWorkDone();
  });
  Deno.bench(name, { group: "loading a map", baseline, n: 3, warmup: 1 }, async () => void await TileMap.load(file));
}
