import { spriteGame } from "./scenes.ts";

for (const [count, images, kinds] of [[10_000, 1, 1], [10_000, 200, 1], [100_000, 1, 1], [100_000, 1, 6]]) {
  const game = await spriteGame(count, images, kinds);
  const { queue } = game.graphics.device;
  const group = `${count} moving sprites, ${images} image(s), ${kinds} class(es)`;
  Deno.bench("CPU: update to submit", { group, baseline: true, n: 20, warmup: 5 }, async (timer) => {
    timer.start();
    game.step();
    timer.end();
    await queue.onSubmittedWorkDone();
  });
  Deno.bench("whole frame", { group, n: 10, warmup: 1 }, async () => {
    game.step();
    await queue.onSubmittedWorkDone();
  });
}
