import { assert, assertEquals, assertFalse, assertStrictEquals, assertThrows } from "@std/assert";
import { Color, DefaultLayer, DefaultLayeredRenderList, Sprite } from "@leveret/engine";
import {
  assertPicture,
  assertPixel,
  BLACK,
  BLUE,
  frame,
  GREEN,
  headless,
  RED,
  solid,
  within,
} from "../support/drawing.ts";

const names = (list) => [...list].map((layer) => layer.reference);
const thing = () => ({ render() {} });

Deno.test("a layer list keeps order, refuses a taken name and is never empty", () => {
  assertEquals(names(new DefaultLayeredRenderList()), [""]);
  const own = new DefaultLayer("b");
  const twin = new DefaultLayer("b");
  const list = new DefaultLayeredRenderList("a", own);
  assertEquals([list.add("c"), list.add("a"), list.add(twin), list.size], [true, false, false, 3]);
  assertEquals([list.contains("b"), list.contains(own), list.contains(twin), list.remove(twin)], [
    true,
    true,
    false,
    false,
  ]);
  assertEquals([list.get("a").reference, list.get("missing").reference, list.remove("missing")], ["a", "c", null]);
  assertEquals(list.remove("c").reference, "c");
  assertStrictEquals(list.get("missing"), own);
  assert(list.remove(own));
  list.addAll(["d", own]);
  assertEquals(names(list.removeAll([own, "x", "a"])), ["b", "a"]);
  list.clear();
  assertEquals([names(list), list.create("e").reference, list.size], [[""], "e", 1]);
});

Deno.test("a layer list adds to the top or a named layer, and finds and removes members", () => {
  const list = new DefaultLayeredRenderList("a", "b");
  const one = thing();
  const other = thing();
  assertEquals([list.add(one), list.add(one), list.add(other, "x"), list.add(other, "a")], [true, false, false, true]);
  assertEquals([list.containing(one).reference, list.containing(other).reference, list.containing(thing())], [
    "b",
    "a",
    null,
  ]);
  assertEquals([list.remove(one, "a"), list.remove(one, "x"), list.remove(one, "b")], [false, false, true]);
  assertEquals([list.remove(other), list.remove(other), list.containing(other)], [true, false, null]);
  assertThrows(() => list.add({}), TypeError, "no render method");
});

Deno.test("a subclass of the layer list makes its layers", () => {
  class Glowing extends DefaultLayeredRenderList {
    override create(name) {
      return new DefaultLayer(name, { blend: "add" });
    }
  }
  assertEquals(new Glowing("a").get("a").blend, "add");
});

Deno.test("layers draw from the bottom up, with their visibility and blend mode", async () => {
  using game = await headless(8);
  const { world } = game;
  world.layers.addAll(["low", "high"]);
  world.add("high", new Sprite(solid(BLUE)), new Sprite(solid(GREEN)));
  world.add("low", new Sprite(solid(RED)));
  assertPicture(await frame(game), () => GREEN);
  world.layers.get("high").blend = "add";
  assertPicture(await frame(game), () => [255, 255, 255, 255]);
  world.layers.get("high").visible = false;
  assertPicture(await frame(game), () => RED);
});

Deno.test("parallax follows part of the camera's movement, and screen space none", async () => {
  using game = await headless();
  const { world } = game;
  world.layers.add(new DefaultLayer("far", { parallax: 0.5 }));
  world.layers.add(new DefaultLayer("band", { parallax: { x: 0, y: 1 } }));
  world.layers.add(new DefaultLayer("hud", { screenSpace: true }));
  world.add("far", new Sprite(solid(RED, 2)));
  world.add("band", new Sprite(solid(GREEN, 2)));
  world.add("hud", new Sprite(solid(BLUE, 2), { x: 1, y: 1 }));
  Object.assign(world.camera, { x: 8, y: 4, zoom: 2 });
  assertPicture(
    await frame(game),
    (x, y) =>
      within(x, y, 6, 10, 4, 4) ? RED : within(x, y, 14, 6, 4, 4) ? GREEN : within(x, y, 0, 0, 2, 2) ? BLUE : BLACK,
  );
});

Deno.test("a sorted layer keeps equal keys in the order of adding, frame after frame", async () => {
  using game = await headless(8);
  const layer = game.world.layers.get("");
  let drawn;
  const members = [2, 1, 2, 0].map((y, id) => ({ y, render: () => drawn.push(id) }));
  const order = () => {
    drawn = [];
    game.step();
    return drawn;
  };
  game.world.add(...members);
  layer.sortKey = "y";
  assertEquals(order(), [3, 1, 0, 2]);
  for (const member of members) member.y = 5;
  assertEquals(order(), [0, 1, 2, 3]);
  layer.sortKey = (member) => -members.indexOf(member);
  layer.remove(members[1]);
  assertEquals(order(), [3, 2, 0]);
  layer.sortKey = () => NaN;
  assertThrows(order, RangeError, "sort key");
});

Deno.test("members may leave while a layer draws, and their state does not leak", async () => {
  for (const sortKey of [null, "y"]) {
    using game = await headless(8);
    const { world } = game;
    const last = new Sprite(solid(GREEN));
    const careless = {
      render(g) {
        g.translate(50, 0);
        g.push();
        Object.assign(g, { color: Color.BLACK, blend: "erase" });
        world.remove(careless, last);
        world.layers.add("new");
      },
    };
    world.layers.get("").sortKey = sortKey;
    world.add(careless, last);
    assertPixel(await frame(game), 4, 4, GREEN);
    assertFalse(world.contains(last));
    assertPixel(await frame(game), 4, 4, BLACK);
  }
});
