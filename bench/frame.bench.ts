import { spriteGame } from "./scenes.ts";

for (const [count, images] of [[10_000, 1], [10_000, 200], [100_000, 1]]) {
  const game = await spriteGame(count, images), { queue } = game.graphics.device;
  const group = `${count} moving sprites, ${images} image(s)`;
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
