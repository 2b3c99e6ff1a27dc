import { assertEquals } from "@std/assert";
import { Wine } from "./wine.ts";

Deno.test("Deno for Windows draws under Wine", async () => {
  await using wine = await Wine.start();
  const program = `
    import { Game } from "./mod.ts";
    using game = await Game.create({ headless: true });
    game.step();
    console.log(Deno.build.os);`;
  assertEquals(await wine.runDeno(["eval", "--cached-only", program]), { code: 0, out: "windows\n" });
});
