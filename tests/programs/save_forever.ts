// Saves as fast as it can until it is killed, and prints the number of each save that has finished.

import { Saves } from "../../standard/saves/saves.ts";

const saves = new Saves<{ count: number; filler: string }>("game", { folder: Deno.args[0] });
for (let count = ((await saves.load("slot"))?.count ?? 0) + 1;; count++) {
  await saves.save("slot", { count, filler: `${count % 10}`.repeat(300_000) });
  Deno.stdout.writeSync(new TextEncoder().encode(`${count}\n`));
}
