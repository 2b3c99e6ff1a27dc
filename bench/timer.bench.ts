import { Timer } from "@leveret/engine";

const group = "time a block";
const timer = new Timer("Logic");
const total = new Float64Array(1);

Deno.bench("two performance.now() calls", { group, baseline: true }, () => {
  const start = performance.now();
  total[0] += performance.now() - start;
});

Deno.bench("Timer begin and end", { group }, () => {
  timer.begin();
  timer.end();
});
