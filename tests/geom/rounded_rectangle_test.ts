import { assertAlmostEquals } from "@std/assert";
import { Path } from "@leveret/engine";

Deno.test("too large a radius makes a rounded rectangle a pill, lying or standing", () => {
  for (const [width, height] of [[100, 20], [20, 100]]) {
    const pill = Path.roundedRectangle(0, 0, width, height, 999);
    assertAlmostEquals(pill.length, 2 * 80 + 20 * Math.PI, 0.01);
  }
});
