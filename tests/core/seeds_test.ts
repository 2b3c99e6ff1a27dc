import { assertEquals } from "@std/assert";
import { Random } from "@leveret/engine";

Deno.test("a seed gives the same numbers after a trip through JSON, as a recording needs", () => {
  for (const seed of [-0, 0.1, -7, 1e300]) {
    const stored = JSON.parse(JSON.stringify(seed));
    assertEquals(new Random(stored).next(), new Random(seed).next());
  }
});
