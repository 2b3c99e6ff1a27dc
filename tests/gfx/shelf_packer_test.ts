import { assert } from "@std/assert";
import * as fc from "fast-check";
import { ShelfPacker } from "../../gfx/render/shelf_packer.ts";

Deno.test("ShelfPacker never overlaps, and gets all its space back", async () => {
  const side = fc.integer({ min: 1, max: 40 });
  await fc.assert(
    fc.property(fc.array(fc.tuple(side, side, fc.nat(99)), { maxLength: 200, size: "max" }), (steps) => {
      const packer = new ShelfPacker(32), taken = [];
      for (const [width, height, dice] of steps) {
        if (dice < 40 && taken.length > 0) packer.free(taken.splice(dice % taken.length, 1)[0]);
        let place;
        while (!(place = packer.allocate(width, height))) packer.grow();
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
