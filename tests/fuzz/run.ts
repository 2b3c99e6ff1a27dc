// Runs many mutations of each parser's samples. To repeat one case, give 1, its parser and its seed.
// Usage: deno task fuzz [cases] [parser] [first seed]

import { fuzz } from "./harness.ts";
import { PARSERS } from "./parsers.ts";

const [cases = "1000", only, first = "0"] = Deno.args;
const names = Object.keys(PARSERS);
if (!/^[1-9]\d*$/.test(cases) || !/^\d+$/.test(first) || only && !names.includes(only)) {
  console.error(`Usage: deno task fuzz [cases] [${names.join("|")}] [first seed]`);
  Deno.exit(2);
}

for (const name of only ? [only] : names) {
  const { loaded, refused, faults, slowest, peakBytes } = await fuzz(name, +first, +first + +cases);
  console.log(
    `${name}: ${loaded} loaded, ${refused} refused, ${faults.length} faults; the slowest was seed ${slowest.seed} ` +
      `(${slowest.seconds.toFixed(2)} s), and the peak ${Math.round(peakBytes / 2 ** 20)} MiB`,
  );
  for (const fault of faults) console.log(fault.replace(/^/gm, "  "));
  if (faults.length > 0) Deno.exitCode = 1;
}
