// Shows that memory is flat over a million operations: deno run -A --v8-flags=--expose-gc bench/geometry_memory.ts

import { Area, Geometry } from "@leveret/engine";
import { heapBytes } from "../geom/area/clipper.ts";
import { STAR } from "./scenes.ts";

const a = Area.from(new Geometry(STAR));
const b = new Geometry(STAR);
const operations = [
  () => a.union(b),
  () => a.intersect(b),
  () => a.subtract(b),
  () => a.xor(b),
  () => a.offset(1, { join: "miter" }),
];
for (let i = 1; i <= 1e6; i++) {
  b.apply(i % 30, 5, i, 1, 1);
  operations[i % operations.length]();
  if (i % 200_000 !== 0) continue;
  (globalThis as { gc?(): void }).gc?.();
  const megabytes = (bytes: number) => `${(bytes / 2 ** 20).toFixed(1)} MiB`;
  console.log(
    `${i} operations: ${megabytes(Deno.memoryUsage().heapUsed)} of JavaScript, ${
      megabytes(heapBytes())
    } of WebAssembly`,
  );
}
