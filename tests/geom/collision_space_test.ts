import { assert, assertEquals, assertThrows } from "@std/assert";
import { CollisionSpace, Geometry, Random, raycast } from "@leveret/engine";
import { box, placed, star } from "../support/shapes.ts";

function thing(name, x, y = 0) {
  return { name, geometry: placed(box(0, 0, 10, 10), x, y) };
}

Deno.test("a space finds what testing every pair finds, for moving shapes of very mixed sizes", () => {
  const random = new Random(1);
  const base = new Geometry(star(4, 1, 0.4));
  for (const [count, spread, far] of [[3, 5, 0], [40, 30, -1e7], [250, 400, 0]]) {
    const space = new CollisionSpace();
    const shapes = Array.from({ length: count }, () => new Geometry(base));
    const point = () => ({ x: far + random.range(-spread, spread), y: random.range(-spread, spread) });
    for (const shape of shapes) space.add(shape);
    for (let round = 0; round < 4; round++) {
      for (const shape of shapes) {
        const size = random.pick([0, 0.01, 3, 5, 8, 12, 20, 20, 90, random.chance(0.2) ? 5000 : 9]);
        shape.apply(point(), random.next(), { x: size, y: size * random.pick([1, 1, 0.05]) });
      }
      const expected = shapes.flatMap((a, i) => shapes.flatMap((b, k) => k > i && a.intersects(b) ? [[i, k]] : []));
      assertEquals(space.pairs().map((pair) => pair.map((shape) => shapes.indexOf(shape))), expected);
      for (let i = 0; i < 30; i++) {
        const from = point();
        const to = point();
        const region = box(from.x, from.y, random.pick([1, 30, 1e4]), 20);
        const same = (found, test) =>
          assertEquals(
            found.map((shape) => shapes.indexOf(shape)),
            shapes.flatMap((shape, k) => test(shape) ? [k] : []),
          );
        same(space.query(region), (shape) => shape.intersects(region));
        same(space.query(from), (shape) => shape.contains(from));
        assertEquals(
          space.raycast(from, to)?.fraction ?? 2,
          Math.min(...shapes.map((shape) => raycast(from, to, shape)?.fraction ?? 2)),
        );
      }
    }
  }
});

Deno.test("groups filter pairs and queries, which see an object as soon as it is added", () => {
  const space = new CollisionSpace();
  const wall = thing("wall", 0);
  const hero = thing("hero", 5);
  const far = thing("far", 50);
  assertEquals([space.add(wall, "walls"), space.add(hero, "heroes"), space.add(far, "walls"), space.add(wall)], [
    true,
    true,
    true,
    false,
  ]);
  space.add({ geometry: null });
  assertEquals([space.query(hero.geometry), space.query({ x: 7, y: 1 }, "heroes")], [[wall], [hero]]);
  assertEquals([space.pairs("heroes", "walls"), space.pairs("walls", "walls")], [[[hero, wall]], []]);
  assertEquals(space.sweep(hero.geometry, { x: 70, y: 0 }).object, far);
  assertEquals(space.slide(box(20, 0, 2, 2), { x: 99, y: 1 }, "walls").hits.map((hit) => hit.object), [far]);
  assertEquals([space.remove(wall), space.contains(wall), space.query(hero.geometry), space.size], [
    true,
    false,
    [],
    3,
  ]);
  assertThrows(() => space.add(box(0, 0, 1, 1)), TypeError, "Path");
});

Deno.test("a contact begins once and ends once", () => {
  const space = new CollisionSpace();
  const coin = thing("coin", 0);
  const hero = thing("hero", 30);
  const log = [];
  space.add(coin, "coins");
  space.add(hero, "heroes");
  const stop = space.onBegin("heroes", "coins", (a, b) => log.push(`begin ${a.name} ${b.name}`));
  space.onEnd("coins", "heroes", (a, b) => log.push(`end ${a.name} ${b.name}`));
  const moveTo = (x) => {
    hero.geometry.apply(x, 0, 0, 1, 1);
    space.update();
    return log.splice(0).join();
  };
  assertEquals([10, 9, 0, -10, 5].map(moveTo), ["", "begin hero coin", "", "end coin hero", "begin hero coin"]);
  stop();
  space.clear();
  assertEquals([5, 5].map(moveTo), ["end coin hero", ""]);
});

Deno.test("objects may be removed inside a listener, and nobody else is skipped", () => {
  const space = new CollisionSpace();
  const log = [];
  for (const name of "ab") space.add(thing(name, 0), "shots");
  for (const name of "XYZ") space.add(thing(name, 1), "foes");
  space.onBegin("shots", "foes", (shot, foe) => {
    log.push(shot.name + foe.name);
    assert(space.remove(shot) && space.remove(foe));
    space.pairs();
  });
  space.update();
  assertEquals([log, [...space].map(({ name }) => name)], [["aX", "bY"], ["Z"]]);
});
