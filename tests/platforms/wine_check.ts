import { assert } from "@std/assert";
import { Wine } from "./wine.ts";

Deno.test("the headless tests pass with Deno for Windows, under Wine", async () => {
  await using wine = await Wine.start();
  await wine.holdDesktop();
  const { code, out } = await wine.runDeno(["task", "test:headless"], { seconds: 1800 });
  const count = /^(\d+) passed, \d+ failed.*/m.exec(out);
  const notable = out.split("\n").filter((line) => !/\.\.\. ok|^ok \||^running|^\s*$/.test(line));
  assert(code === 0 && Number(count?.[1]) > 500, notable.join("\n"));
  console.log(`Under Wine: ${count[0]}`);
});
