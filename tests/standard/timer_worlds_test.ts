import { assertEquals } from "@std/assert";
import { World } from "@leveret/engine";

function ticking(world: World) {
  const seen = { calls: 0 };
  return { seen, timer: world.every(1, () => seen.calls++) };
}

Deno.test("a timer that is added again after a clear goes on from where it was", () => {
  const world = new World();
  const { seen, timer } = ticking(world);
  world.update(0.5);
  world.clear();
  assertEquals(timer.active, false);
  world.add(timer);
  world.update(0.5);
  assertEquals([seen.calls, timer.active], [1, true]);
});

Deno.test("a timer goes along to the next level, before or after the last one is cleared", () => {
  for (const clearsFirst of [false, true]) {
    const last = new World();
    const next = new World();
    const { seen, timer } = ticking(last);
    if (clearsFirst) last.clear();
    next.add(timer);
    if (!clearsFirst) last.clear();
    next.update(2);
    assertEquals([seen.calls, timer.active], [2, true]);
    next.clear();
    assertEquals(timer.active, false);
  }
});

Deno.test("a timer in two worlds outlives the clearing of the second, and a cancelled one leaves both", () => {
  const level = new World();
  const pause = new World();
  const { seen, timer } = ticking(level);
  pause.add(timer);
  pause.clear();
  level.update(1);
  assertEquals(seen.calls, 1);
  pause.add(timer);
  timer.cancel();
  assertEquals([level.contains(timer), pause.contains(timer)], [false, false]);
  level.add(timer);
  level.update(1);
  assertEquals([seen.calls, timer.active], [1, false]);
});
