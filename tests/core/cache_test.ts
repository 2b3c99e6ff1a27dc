import { assert, assertEquals, assertFalse, assertRejects, assertStrictEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { AssetError, Cache, encodePng, GroupedCache, GroupTree, ImageCache } from "@leveret/engine";
import { Lru } from "../../core/cache/lru.ts";
import { tempFolder } from "../support/files.ts";

function item(reference) {
  return {
    reference,
    destroyed: 0,
    destroy() {
      this.destroyed++;
    },
  };
}
const names = (objects) => [...objects].map(({ reference }) => reference).join("");

Deno.test("a GroupTree iterates depth first, and merging shares no nodes", () => {
  const one = new GroupTree("ab");
  const other = new GroupTree("bc");
  one.child("x").contents.add("d");
  one.child("y").contents.add("e");
  other.child("x").child("deep").contents.add("f");
  one.merge(other);
  other.child("x").child("deep").contents.add("!");
  assertEquals([...one].join(""), "abcdfe");
  one.child("y").merge(one);
  assertEquals([...one.child("y")].join(""), "eabcdfe");
});

Deno.test("a cache makes each object once, and tells forgetting from destroying", async () => {
  const cache = new Cache(item);
  const [a, b, c] = [..."abc"].map((name) => cache.get(name));
  assertStrictEquals(cache.get("a"), a);
  assertEquals([cache.contains(a), cache.contains(item("a")), cache.add(item("a")), cache.add(item("d")), cache.size], [
    true,
    false,
    false,
    true,
    4,
  ]);
  assertEquals([
    cache.remove("a") === a,
    cache.removeAndDestroy("b"),
    cache.removeAndDestroy("b"),
    a.destroyed,
    b.destroyed,
  ], [true, true, false, 0, 1]);
  await cache.setTo(["d", "e"]);
  assertEquals([names(cache), c.destroyed], ["de", 1]);
  const d = cache.get("d");
  cache.clear();
  const f = cache.get("f");
  cache.destroy();
  cache.destroy();
  assertEquals([d.destroyed, f.destroyed, cache.size], [0, 1, 0]);
  assertThrows(() => cache.get("f"), Error, "destroyed");
});

Deno.test("overlapping loads share a call, a failure is forgotten, and an unwanted arrival is destroyed", async () => {
  let calls = 0;
  const cache = new Cache((name) => ++calls === 1 ? Promise.reject(new Error("flaky")) : Promise.resolve(item(name)));
  await assertRejects(() => cache.load("a"), Error, "flaky");
  assertThrows(() => cache.get("a"), Error, 'load("a")');
  const [one, other] = await Promise.all([cache.load("a"), cache.load("a")]);
  assert(one === other && cache.get("a") === one && calls === 2);
  const late = cache.load("b");
  assert(cache.removeAndDestroy("b"));
  assertEquals([(await late).destroyed, cache.contains("b")], [1, false]);
});

Deno.test("each way of ending a group keeps or drops the group and its objects as it says", () => {
  const ways = {
    emptyGroup: [true, "abcz"],
    disgroup: [false, "abcz"],
    wipeGroup: [true, "z"],
    destroyGroup: [false, "z"],
  };
  for (const [way, [stays, left]] of Object.entries(ways)) {
    const cache = new GroupedCache(item);
    const tree = new GroupTree();
    tree.child("boss").contents.add("c");
    assertEquals(
      [cache.addIntoGroup("a", "level"), cache.size, cache.addGroup("level"), cache.addGroup("level", tree)],
      [false, 0, true, false],
    );
    assert(cache.addIntoGroup("a", "level") && cache.addAllIntoGroup("level", [item("b")]));
    assertEquals([names(cache), names(cache.objectsReferenced("level")), names(cache.objectsReferenced(["z"]))], [
      "ab",
      "abc",
      "z",
    ]);
    assertEquals([cache[way]("level"), cache[way]("other"), cache.groups.has("level"), names(cache)], [
      true,
      false,
      stays,
      left,
    ]);
    assertEquals(cache.objectsReferenced("level") && names(cache.objectsReferenced("level")), stays ? "" : null);
    assertEquals([cache.clearGroups(), cache.clearGroups()], [stays, false]);
  }
  const cache = new GroupedCache(item);
  cache.addGroup("g", new GroupTree("a"));
  assertEquals([cache.removeFromGroup("a", "g"), cache.removeFromGroup("a", "g"), cache.removeFromGroup("a", "h")], [
    true,
    false,
    false,
  ]);
});

Deno.test("a group of images loads with progress, and files that fail are named and spoil no other", async () => {
  using folder = tempFolder({ "a.png": encodePng(new ImageData(2, 3)), "bad.png": "junk" });
  using images = new ImageCache();
  const progress = [];
  const path = (name) => `${folder.path}/${name}.png`;
  images.alias("hero", path("a"), { smoothing: false });
  images.addGroup("level");
  images.addAllIntoGroup("level", [path("bad"), "hero", path("gone"), path("a")]);
  const error = await assertRejects(
    () => images.loadGroup("level", (...counts) => progress.push(counts)),
    AssetError,
    "gone.png",
  );
  assertEquals([error.source, progress, images.size], [path("bad"), [[1, 4], [2, 4]], 2]);
  const hero = images.get("hero");
  assertEquals([hero.reference, hero.height, hero.smoothing], ["hero", 3, false]);
  assertThrows(() => images.alias("hero", "other.png"), Error, "is loaded");
  hero.destroy();
  assertFalse(images.contains("hero"));
  assert((await images.load("hero")).valid);
  await assertRejects(() => images.loadGroup("levle"), RangeError, 'the cache has "level"');
});

Deno.test("an Lru stays within its capacity, keeps what is in use, and reports each drop once", async () => {
  await fc.assert(
    fc.property(fc.array(fc.nat(30), { maxLength: 200, size: "max" }), (keys) => {
      const held = new Set();
      const lru = new Lru(10, () => 1, (value) => assert(held.delete(value)));
      keys.forEach((key, i) => {
        if (keys.slice(Math.max(0, i - 4), i).includes(key)) assertEquals(lru.get(key), key);
        if (lru.get(key) === undefined) held.add(lru.set(key, key));
        assert(lru.size === held.size && lru.size <= 10);
      });
    }),
    { seed: 1 },
  );
});
