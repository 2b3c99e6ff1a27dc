import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { LockingList, Random } from "@leveret/engine";

const item = fc.nat(40);
const operation = fc.oneof(
  { weight: 10, arbitrary: fc.tuple(fc.constantFrom("add", "remove"), item) },
  {
    weight: 3,
    arbitrary: fc.tuple(fc.constantFrom("addAll", "removeAll"), fc.array(item, { maxLength: 40, size: "max" })),
  },
  { weight: 4, arbitrary: fc.tuple(fc.constantFrom("clear", "lock", "unlock", "unlock", "open", "close", "close")) },
);

Deno.test("LockingList behaves as a Set whose changes show only when nothing holds it", async () => {
  await fc.assert(
    fc.property(fc.array(operation, { maxLength: 150, size: "max" }), (operations) => {
      const list = new LockingList();
      const model = new Set();
      const loops = [];
      let shown = [];
      let held = false;
      for (const [name, argument] of operations) {
        const locked = held || loops.length > 0;
        if (name === "add") assertEquals(list.add(argument), model.size < model.add(argument).size);
        if (name === "remove") assertEquals(list.remove(argument), model.delete(argument) && !locked);
        if (name === "addAll") argument.forEach((each) => model.add(each));
        if (name === "removeAll") argument.forEach((each) => model.delete(each));
        if (name === "clear") model.clear();
        if (name.endsWith("lock")) held = name === "lock";
        if (name === "open") loops.push(list[Symbol.iterator]());
        else if (name === "close") assertEquals([...loops.pop() ?? shown], shown);
        else if (name !== "add" && name !== "remove") list[name](argument);

        assertEquals(list.locked, held || loops.length > 0);
        if (!list.locked) shown = [...model];
        const visited = [];
        list.forEach((each) => visited.push(each));
        assertEquals(visited, shown);
        assertEquals([list.size, list.isEmpty, list.predictedSize], [shown.length, shown.length === 0, model.size]);
        assertEquals(list.contains(argument), shown.includes(argument));
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("LockingList defers a removal until the outermost loop ends, and skips nobody", () => {
  const list = new LockingList("abc");
  const seen = [];
  for (const outer of list) {
    list.forEach((inner) => list.remove(inner));
    seen.push(outer, list.size);
  }
  assertEquals(seen, ["a", 3, "b", 3, "c", 3]);
  assert(list.isEmpty);
});

Deno.test("LockingList lets go when a loop breaks or throws", () => {
  const list = new LockingList([1, 2]);
  for (const each of list) if (list.add(each + 10)) break;
  assertFalse(list.locked);
  assertThrows(
    () =>
      list.forEach(() => {
        list.remove(1);
        throw new Error("stop");
      }),
    Error,
    "stop",
  );
  assertEquals([list.locked, ...list], [false, 2, 11]);
});

Deno.test("LockingList counts an iterator that is closed twice only once", () => {
  const list = new LockingList([1]);
  const first = list[Symbol.iterator]();
  const second = list[Symbol.iterator]();
  first.return();
  first.return();
  assert(list.locked && first.next().done);
  second.return();
  assertFalse(list.locked);
});

Deno.test("LockingList takes only the active part of another list, or of itself", () => {
  const other = new LockingList([undefined, NaN]);
  other.lock();
  other.add(5);
  const list = new LockingList(other);
  list.addAll(list);
  assertEquals([...list], [undefined, NaN]);
  list.removeAll(list);
  assert(list.isEmpty);
});

Deno.test("a long list with a few changes in each loop stays equal to a set", () => {
  const random = new Random(1);
  const model = new Set(Array.from({ length: 300 }, (_, i) => i));
  const list = new LockingList(model);
  for (let round = 0; round < 400; round++) {
    const before = [...model];
    const seen = [];
    const visit = (number) => {
      seen.push(number);
      if (!random.chance(0.02)) return;
      const other = random.integer(0, 400);
      for (let i = random.integer(1, 3); i > 0; i--) {
        const changed = random.pick([number, other]);
        if (random.chance(0.5)) list.add(changed), model.add(changed);
        else list.remove(changed), model.delete(changed);
        assertEquals([list.contains(changed), list.size], [before.includes(changed), before.length]);
      }
    };
    if (round % 3) list.forEach(visit);
    else for (const number of list) visit(number);
    assertEquals(seen, before);
  }
});
