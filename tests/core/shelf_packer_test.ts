import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { ShelfPacker } from "../../core/packing/shelf_packer.ts";

Deno.test("ShelfPacker never overlaps, and gets all its space back", async () => {
  const side = fc.integer({ min: 1, max: 40 });
  await fc.assert(
    fc.property(fc.array(fc.tuple(side, side, fc.nat(99)), { maxLength: 200, size: "max" }), (steps) => {
      const packer = new ShelfPacker(32);
      const taken = [];
      for (const [width, height, dice] of steps) {
        if (dice < 40 && taken.length > 0) packer.free(taken.splice(dice % taken.length, 1)[0]);
        let place = packer.allocate(width, height);
        while (!place) {
          packer.grow();
          place = packer.allocate(width, height);
        }
        const { x, y } = place;
        assert(x >= 0 && y >= 0 && x + width <= packer.size && y + height <= packer.size);
        assert(taken.every((o) => o.x >= x + width || x >= o.x + o.width || o.y >= y + height || y >= o.y + o.height));
        taken.push(place);
      }
      for (const place of taken) packer.free(place);
      assert(packer.isEmpty && packer.allocate(packer.size, packer.size));
    }),
    { seed: 1 },
  );
});

Deno.test("ShelfPacker fills its square with equal rectangles, and finds each place that is given back", () => {
  const packer = new ShelfPacker(64);
  const places = [];
  for (const count of [8 * 8, 16 * 16]) {
    while (places.length < count) places.push(packer.allocate(8, 8));
    assert(places.every(Boolean));
    assertEquals(packer.allocate(1, 1), null);
    if (count === 64) packer.grow();
  }
  for (const { x, y } of places.filter((_, i) => i % 7 === 0)) {
    packer.free(places.find((place) => place.x === x && place.y === y));
    assertEquals(packer.allocate(9, 8), null);
    const again = packer.allocate(8, 2);
    assertEquals([again.x, again.y], [x, y]);
  }
});

Deno.test("ShelfPacker joins neighbouring gaps and neighbouring shelves, in whichever order they are freed", () => {
  for (const order of [[0, 1, 2], [0, 2, 1], [2, 1, 0]]) {
    for (const [small, joined] of [[[8, 32], [24, 32]], [[32, 8], [32, 24]]]) {
      const packer = new ShelfPacker(32);
      const places = Array.from({ length: 4 }, () => packer.allocate(...small));
      for (const index of order) packer.free(places[index]);
      const { x, y } = packer.allocate(...joined);
      assertEquals([x, y], [0, 0]);
    }
  }
});
