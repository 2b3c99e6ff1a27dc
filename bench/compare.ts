/** The part of what `deno bench --json` prints that is compared. Times are in nanoseconds. */
export interface Run {
  benches: { group: string | null; name: string; results: { ok?: Times }[] }[];
}

interface Times {
  min: number;
  avg: number;
  p75: number;
}

const LEAST_NOISE = 0.1;

/**
 * A table of two runs. A change counts only if it is beyond the noise: the mean has moved by more than a tenth, and the
 * faster three quarters of one run's samples all lie below the other's fastest.
 */
export function compare(before: Run, after: Run): { table: string; regressions: number } {
  const timesOf = ({ benches }: Run) =>
    new Map(benches.map(({ group, name, results }) => [group ? `${group}: ${name}` : name, results[0]?.ok]));
  const isSlower = (one: Times, other: Times) => one.avg > other.avg * (1 + LEAST_NOISE) && one.min > other.p75;
  const old = timesOf(before);
  const rows = [["Benchmark", "Before", "After", "Change", ""]];
  for (const [name, now] of timesOf(after)) {
    const then = old.get(name);
    if (!now || !then) rows.push([name, "", now ? format(now) : "", "", now ? "new" : "failed"]);
    else {
      const change = Math.round((now.avg / then.avg - 1) * 100);
      const verdict = isSlower(now, then) ? "SLOWER" : isSlower(then, now) ? "faster" : "";
      rows.push([name, format(then), format(now), `${change > 0 ? "+" : ""}${change}%`, verdict]);
    }
  }
  const widths = rows[0].map((_, i) => Math.max(...rows.map((row) => row[i].length)));
  return {
    table: rows.map((row) =>
      row.map((cell, i) => i % 4 ? cell.padStart(widths[i]) : cell.padEnd(widths[i])).join("  ").trimEnd()
    ).join("\n"),
    regressions: rows.filter((row) => row[4] === "SLOWER").length,
  };
}

function format({ avg }: Times): string {
  const power = Math.max(0, Math.min(3, Math.floor(Math.log10(avg) / 3)));
  return `${(avg / 1000 ** power).toFixed(1)} ${["ns", "µs", "ms", "s"][power]}`;
}
