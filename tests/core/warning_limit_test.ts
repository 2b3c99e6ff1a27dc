// This uses up all the warnings of its module, so no other test can share the file.

import { assert, assertEquals } from "@std/assert";
import { World } from "@leveret/engine";
import { warningsOf } from "../support/warnings.ts";

Deno.test("a game that keeps making new mistakes stops being warned", async () => {
  const { layers } = new World();
  const askForMissingLayers = (prefix: string) => {
    for (let i = 0; i < 1000; i++) layers.get(`${prefix} ${i}`);
  };
  const first = await warningsOf(() => askForMissingLayers("early"));
  assert(first.length > 1);
  assertEquals(await warningsOf(() => askForMissingLayers("late")), []);
});
