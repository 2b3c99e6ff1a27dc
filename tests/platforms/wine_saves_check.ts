import { assertEquals, assertMatch } from "@std/assert";
import { Wine } from "./wine.ts";

Deno.test("under Wine, saves wait for a file that is held, and say so if it is never let go", async () => {
  await using wine = await Wine.start();
  const { code, out } = await wine.runDeno(["run", "-A", "--cached-only", "tests/programs/save_while_held.ts"]);
  assertEquals(code, 0, out);
  const { location, refusal, ...rest } = JSON.parse(/^\{.*/m.exec(out)[0]);
  assertMatch(location, /Roaming.My Game$/);
  assertMatch(refusal, /a\.json.*close any other program/);
  assertEquals(rest, { loaded: 2, kept: 2, slots: [] });
});
