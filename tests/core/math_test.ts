import { assert, assertAlmostEquals, assertEquals, assertNotEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Matrix, Random, Vector2 } from "@leveret/engine";

Deno.test("Vector2 does arithmetic without changing its operands", () => {
  const v = new Vector2(3, 4);
  const other = { x: 1, y: -2 };
  assertEquals([v.length, v.dot(other), v.cross(other), v.distanceTo({ x: 8, y: 16 })], [5, -5, -10, 13]);
  assertEquals([v.add(other), v.subtract(other), v.scale(2)], [
    new Vector2(4, 2),
    new Vector2(2, 6),
    new Vector2(6, 8),
  ]);
  assertEquals([v.normalize(), new Vector2().normalize()], [new Vector2(0.6, 0.8), new Vector2(0, 0)]);
  assertEquals(v.mix(other, 0.25), new Vector2(2.5, 2.5));
  assert(v.rotate(Math.PI / 2).equals({ x: -4, y: 3 }, 1e-12));
  assert(Vector2.fromAngle(Math.PI / 2, 2).equals({ x: 0, y: 2 }, 1e-12));
  assertEquals([new Vector2(0, 1).angle, v.equals(other), v], [Math.PI / 2, false, new Vector2(3, 4)]);
});

Deno.test("Matrix composes and inverts as DOMMatrix does", async () => {
  const number = fc.integer({ min: -300, max: 300 }).map((n) => n / 100 + 0.005);
  const steps = fc.array(fc.tuple(fc.constantFrom("translate", "rotate", "scale"), number, number), { maxLength: 4 });
  await fc.assert(
    fc.property(steps, number, number, (steps, x, y) => {
      let ours = Matrix.IDENTITY;
      let theirs = new DOMMatrix();
      for (const [name, u, v] of steps) {
        ours = ours[name](u, v);
        theirs = name === "rotate" ? theirs.rotate(u * 180 / Math.PI) : theirs[name](u, v);
      }
      const moved = ours.apply({ x, y });
      assert(moved.equals(theirs.transformPoint({ x, y }), 1e-9));
      assert(ours.invert().apply(moved).equals({ x, y }, 1e-5));
    }),
    { seed: 1 },
  );
  assertThrows(() => Matrix.IDENTITY.scale(0, 1).invert(), RangeError, "determinant is 0");
});

Deno.test("Random is sfc32, so that a seed means the same in every release", () => {
  // The generator in unsigned 32-bit arithmetic, from the bits of the double 1.
  let [a, b, c, counter] = [0n, 0n, 0x3ff00000n, 1n];
  const random = new Random(1);
  for (let i = 0; i < 100; i++) {
    const result = (a + b + counter++) % 2n ** 32n;
    [a, b, c] = [b ^ b >> 9n, c * 9n % 2n ** 32n, ((c << 21n | c >> 11n) + result) % 2n ** 32n];
    if (i >= 12) assertEquals(random.next(), Number(result) / 2 ** 32);
  }
  assertNotEquals(new Random(0.1).next(), new Random(0.2).next());
  assertThrows(() => new Random(NaN), RangeError, "NaN");
});

Deno.test("Random's helpers are even and stay in range", () => {
  const random = new Random(5);
  const draws = (make) => Array.from({ length: 12_000 }, make);
  const assertEven = (values, kinds) => {
    const groups = Map.groupBy(values, String);
    assertEquals([...groups.keys()].sort(), kinds);
    for (const group of groups.values()) assertAlmostEquals(group.length, 12_000 / kinds.length, 200);
  };
  assertEven(draws(() => random.integer(-1, 1)), ["-1", "0", "1"]);
  assertEven(draws(() => Math.floor(random.range(2, 4))), ["2", "3"]);
  assertEven(draws(() => random.pick(["a", "b"])), ["a", "b"]);
  assertEven(draws(() => random.shuffled("abc").join("")), ["abc", "acb", "bac", "bca", "cab", "cba"]);
  assertAlmostEquals(draws(() => random.chance(0.25)).filter(Boolean).length, 3000, 200);
  assertThrows(() => random.pick([]), RangeError, "empty");
  assertThrows(() => random.integer(3, 2), RangeError, "3 or more");
});
