import { assertEquals } from "@std/assert";
import { compare } from "../bench/compare.ts";

Deno.test("a comparison of benchmarks marks only changes beyond the noise", () => {
  const run = (benches) => ({
    benches: Object.entries(benches).map(([name, [min, avg, p75]]) => ({
      group: "g",
      name,
      results: [{ ok: { min, avg, p75 } }],
    })),
  });
  const { table, regressions } = compare(
    run({ a: [900, 1000, 1100], b: [500, 1000, 1500], c: [2e6, 2e6, 2e6], d: [100, 100, 100] }),
    run({ a: [1400, 1500, 1600], b: [700, 1500, 1900], c: [1e6, 1e6, 1e6], d: [105, 105, 105], e: [1, 1, 1] }),
  );
  assertEquals(table.split("\n").slice(1).map((line) => line.split(/ {2,}/)), [
    ["g: a", "1.0 µs", "1.5 µs", "+50%", "SLOWER"],
    ["g: b", "1.0 µs", "1.5 µs", "+50%"],
    ["g: c", "2.0 ms", "1.0 ms", "-50%", "faster"],
    ["g: d", "100.0 ns", "105.0 ns", "+5%"],
    ["g: e", "1.0 ns", "new"],
  ]);
  assertEquals(regressions, 1);
});
