import { assertAlmostEquals } from "@std/assert";
import { Geometry, teleport } from "@leveret/engine";

Deno.test("a teleported geometry keeps its turn and its scale", () => {
  const plank = new Geometry(10, 2);
  plank.apply(0, 0, Math.PI / 2, 3, 2);
  teleport(plank, 100, 50);
  const expected = { x: 98, y: 35, width: 4, height: 30 };
  for (const [key, value] of Object.entries(expected)) assertAlmostEquals(plank.bounds[key], value, 1e-6, key);
});
