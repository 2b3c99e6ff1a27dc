// A shape that is made from another shares nothing with it that could change or go out of date.

import { assertEquals } from "@std/assert";
import { Geometry, Path } from "@leveret/engine";

Deno.test("a path that was appended and the one that took it go on separately", () => {
  const part = new Path().moveTo(0, 0).lineTo(4, 0);
  const whole = new Path().append(part);
  whole.lineTo(4, 4);
  part.lineTo(9, 9);
  assertEquals(whole.flatten(), [[[0, 0], [4, 0], [4, 4]]]);
  assertEquals(part.flatten(), [[[0, 0], [4, 0], [9, 9]]]);
});

Deno.test("a geometry that is set from another with an offset has the moved vertices", () => {
  const original = new Geometry([[0, 0], [4, 0], [0, 3]]);
  const copy = new Geometry();
  copy.set(original, 10, 20);
  assertEquals(copy.vertices, [[10, 20], [14, 20], [10, 23]]);
  assertEquals(original.vertices, [[0, 0], [4, 0], [0, 3]]);
});
