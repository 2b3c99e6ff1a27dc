import { assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { Message, Timer } from "@leveret/engine";

/** Replaces the clock until the scope ends. */
function fakeClock() {
  const clock = {
    now: 0,
    measure(timer, ...milliseconds) {
      for (const each of milliseconds) {
        timer.begin();
        clock.now += each;
        timer.end();
      }
    },
    [Symbol.dispose]: () => delete performance.now,
  };
  performance.now = () => clock.now;
  return clock;
}

Deno.test("a Message alerts its listener only on a change", () => {
  const message = new Message("Lives");
  const heard = [message.message];
  message.listener = (changed) => heard.push(changed.message);
  for (const value of ["3", "3", "2"]) message.value = value;
  assertEquals(heard, ["Lives: --", "Lives: 3", "Lives: 2"]);
});

Deno.test("a Timer averages when its buffer is full, in its resolution", () => {
  using clock = fakeClock();
  const timer = new Timer("Logic");
  clock.measure(timer, ...Array(59).fill(1));
  assertEquals([timer.message, timer.averageTime], ["Logic: --", 0]);
  clock.measure(timer, 31);
  assertEquals(timer.message, "Logic: 1.50 ms");
  assertAlmostEquals(timer.averageTime, 0.0015);
  for (const [resolution, decimalSize, text] of [[1, 4, "0.0015 s"], [1e6, 0, "1500 us"], [1e9, 1, "1500000.0 ns"]]) {
    assertEquals(Object.assign(timer, { resolution, decimalSize }).value, text);
  }
  assertThrows(() => timer.resolution = 0, RangeError, "resolution");
});

Deno.test("a Timer's begin ends a running sample, and a stray end does nothing", () => {
  using clock = fakeClock();
  const timer = new Timer("Frame", 2);
  timer.end();
  timer.begin();
  clock.now += 2;
  clock.measure(timer, 4);
  timer.end();
  timer.calculateAverage();
  assertEquals(timer.message, "Frame: 3.00 ms");
});

Deno.test("a Timer averages the samples that it has, and a smaller buffer keeps the first", () => {
  using clock = fakeClock();
  const timer = new Timer("T", 10);
  clock.measure(timer, 1, 3);
  timer.calculateAverage();
  assertEquals(timer.value, "2.00 ms");
  clock.measure(timer, 4, 6, 50);
  timer.bufferSize = 2;
  assertEquals([timer.value, timer.bufferSize], ["5.00 ms", 2]);
});
