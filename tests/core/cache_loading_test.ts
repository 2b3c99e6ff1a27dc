import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { Cache, GroupedCache, GroupTree, ImageCache, Random } from "@leveret/engine";

const settle = () => new Promise((resolve) => setTimeout(resolve));
const numbered = (count) => Array.from({ length: count }, (_, i) => `r${i}`);

/** A cache whose loads end when the test says so. */
function slowCache() {
  const loads = [];
  const cache = new GroupedCache((reference) => {
    const { promise, resolve, reject } = Promise.withResolvers();
    const object = { reference, destroyed: 0, destroy: () => object.destroyed++ };
    const load = {
      object,
      ended: false,
      end(fails = false) {
        load.ended = true;
        if (fails) reject(new Error(`no ${reference}`));
        else resolve(object);
      },
    };
    loads.push(load);
    return promise;
  });
  const open = () => loads.filter(({ ended }) => !ended);
  const finish = async (fails = false) => {
    await settle();
    while (open().length > 0) {
      for (const load of open()) load.end(fails);
      await settle();
    }
  };
  return { cache, loads, open, finish };
}

Deno.test("each way of dropping a group ends its load quietly, with what is queued", async () => {
  const ways = [
    (cache) => cache.destroyGroup("level"),
    (cache) => cache.wipeGroup("level"),
    (cache) => cache.setTo([]),
    (cache) => cache.clear(),
    (cache) => cache.destroy(),
    (cache) => numbered(50).forEach((reference) => cache.remove(reference)),
    (cache) => assert(numbered(50).every((reference) => cache.removeAndDestroy(reference))),
  ];
  for (const drop of ways) {
    for (const fails of [false, true]) {
      const { cache, loads, finish } = slowCache();
      let reports = 0;
      cache.addGroup("level", new GroupTree(numbered(50)));
      const loading = cache.loadGroup("level", () => reports++);
      drop(cache);
      await finish(fails);
      await loading;
      assertEquals([cache.size, reports, loads.length], [0, 0, 16], `${drop}`);
      assert(loads.every(({ object }) => object.destroyed === (fails ? 0 : 1)), `${drop}`);
    }
  }
});

Deno.test("a load that is forgotten leaves its object to whoever awaits it", async () => {
  const { cache, finish } = slowCache();
  const loading = cache.load("a");
  cache.clear();
  await finish();
  assertEquals([(await loading).destroyed, cache.size], [0, 0]);
});

Deno.test("a progress listener can cancel the rest, and its error rejects the load", async () => {
  const { cache, finish } = slowCache();
  let reports = 0;
  const loading = cache.loadAll(numbered(40), () => {
    reports++;
    cache.setTo([]);
  });
  await finish();
  await loading;
  assertEquals([reports, cache.size], [1, 0]);

  const failing = assertRejects(() => cache.loadAll(numbered(40), () => assert(false, "listener")), Error, "listener");
  await finish();
  await failing;
  assertEquals(cache.removeAndDestroy("r39"), false);
});

Deno.test("an object that is under two references is contained until both have gone", () => {
  const shared = { reference: "fallback", destroy() {} };
  const cache = new Cache(() => shared);
  const seen = ["a", "b"].map((reference) => cache.get(reference) && cache.contains(shared));
  for (const reference of ["a", "b"]) seen.push(cache.remove(reference) && cache.contains(shared));
  assertEquals(seen, [true, true, true, false]);
});

Deno.test("a cache says when an await is missing", async () => {
  const cache = new ImageCache();
  const promise = Promise.resolve("a");
  cache.addGroup("level");
  const mistakes = [
    () => new Cache(promise),
    () => new GroupTree(promise),
    () => cache.add(promise),
    () => cache.get(promise),
    () => cache.setTo(promise),
    () => cache.alias("hero", promise),
    () => cache.addGroup("other", promise),
    () => cache.addIntoGroup(promise, "level"),
    () => cache.addAllIntoGroup("level", promise),
  ];
  for (const mistake of mistakes) assertThrows(mistake, TypeError, "await");
  await assertRejects(() => cache.load(promise), TypeError, "await");
  await assertRejects(() => cache.loadAll(promise), TypeError, "await");
  await assertRejects(() => new Cache(() => Promise.resolve()).load("a"), TypeError, 'factory gives for "a"');
});

Deno.test("random calls with loads under way leave a cache with what was last asked for, and leak nothing", async () => {
  const all = numbered(40);
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const { cache, loads, open, finish } = slowCache();
    // The model: what has been asked for and not dropped since, and what the game has taken over.
    const wanted = new Set();
    const owned = new Set();
    const batches = [];
    const drop = (references) => {
      for (const reference of references) {
        wanted.delete(reference);
        for (const batch of batches) batch.waiting.delete(reference);
      }
    };
    const ask = (references, start) => {
      const batch = { waiting: new Set(references), reports: 0 };
      batches.push(batch);
      batch.promise = start((loaded, total) => {
        assert(batch.waiting.size > 0, `seed ${seed}: a cancelled load reports progress`);
        assertEquals([loaded, total], [++batch.reports, references.length]);
      }).then(() => assert([...batch.waiting].every((reference) => cache.contains(reference)), `seed ${seed}`));
      for (const reference of references) wanted.add(reference);
    };

    for (let step = 0; step < 30; step++) {
      const share = random.pick([0.1, 0.9]);
      const some = all.filter(() => random.chance(share));
      const one = random.pick(all);
      const group = random.pick(["x", "y"]);
      const calls = [
        () => ask(some, (listener) => cache.loadAll(some, listener)),
        () => {
          drop(all.filter((reference) => !some.includes(reference)));
          ask(some, (listener) => cache.setTo(some, listener));
        },
        () => {
          cache.addGroup(group, new GroupTree(some));
          ask([...cache.groups.get(group)], (listener) => cache.loadGroup(group, listener));
        },
        () => {
          drop(cache.groups.get(group) ?? []);
          cache[random.pick(["wipeGroup", "destroyGroup"])](group);
        },
        () => {
          drop([one]);
          cache.removeAndDestroy(one);
        },
        () => {
          drop([one]);
          owned.add(cache.remove(one));
        },
        () => {
          drop(all);
          for (const object of cache) owned.add(object);
          cache.clear();
        },
      ];
      random.pick(calls)();
      for (const load of open()) if (random.chance(0.4)) load.end();
      // Some calls come while an arrival is still on its way through the promises.
      for (let ticks = random.pick([0, 1, 2, 3, 40]); ticks > 0; ticks--) await null;
      assert([...cache].every((object) => wanted.has(object.reference) && !object.destroyed), `seed ${seed}`);
    }

    await finish();
    await Promise.all(batches.map(({ promise }) => promise));
    assertEquals(all.filter((each) => cache.contains(each)), all.filter((each) => wanted.has(each)), `seed ${seed}`);
    assertEquals(cache.size, wanted.size);
    for (const { object } of loads) {
      assertEquals(object.destroyed, cache.contains(object) || owned.has(object) ? 0 : 1, `seed ${seed}`);
    }
  }
});
