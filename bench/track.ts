// Runs the benchmarks. With --save FILE it keeps the run, and with --compare FILE it sets it beside a kept one and fails
// if something has become slower. Other arguments, such as files or --filter, go to `deno bench`.

import { compare, type Run } from "./compare.ts";

const args = [...Deno.args];
const take = (flag: string) => {
  if (!args.includes(flag)) return;
  const [, file] = args.splice(args.indexOf(flag), 2);
  if (!file) throw new Error(`${flag} needs a file, as in: deno task bench ${flag} out/before.json`);
  return file;
};
const saveTo = take("--save");
const compareWith = take("--compare");
const earlier: Run | undefined = compareWith ? JSON.parse(await Deno.readTextFile(compareWith)) : undefined;

if (!saveTo && !earlier) {
  Deno.exit((await new Deno.Command(Deno.execPath(), { args: ["bench", "-A", ...args] }).spawn().status).code);
}
const { code, stdout } = await new Deno.Command(Deno.execPath(), {
  args: ["bench", "-A", "--json", ...args],
  stderr: "inherit",
}).output();
if (code !== 0) Deno.exit(code);
if (saveTo) {
  await Deno.mkdir(saveTo.replace(/[^\\/]*$/, "") || ".", { recursive: true });
  await Deno.writeFile(saveTo, stdout);
}
const run: Run = JSON.parse(new TextDecoder().decode(stdout));
const { table, regressions } = compare(earlier ?? run, run);
console.log(earlier ? table : `Saved ${run.benches.length} benchmarks in ${saveTo}`);
if (regressions > 0) Deno.exitCode = 1;
