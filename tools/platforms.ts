// Runs the checks on other browsers and systems, which are too slow for `deno task test`. Arguments pick the files whose
// paths contain them, as in `deno task platforms sway wine`. Those that start with a dash go to `deno test`.

import { filesEnding, TestRunner } from "./test_runner.ts";

const checks = [...filesEnding("_check.ts", "tests/platforms/"), "tests/gfx/both_back_ends_test.ts"];
const flags = Deno.args.filter((argument) => argument.startsWith("-"));
const words = Deno.args.filter((argument) => !argument.startsWith("-")).map((word) => word.replace(/^\.\//, ""));

const unknown = words.find((word) => !checks.some((file) => file.includes(word)));
if (unknown !== undefined) {
  console.error(`Cannot run the check "${unknown}": the checks are ${checks.join(", ")}`);
  Deno.exit(2);
}

Deno.env.set("LEVERET_ALL_SCENES", "1");
const runner = await TestRunner.start();
for (const file of checks) {
  if (words.length === 0 || words.some((word) => file.includes(word))) await runner.run([...flags, file]);
}
runner.finish();
