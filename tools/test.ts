// Runs every check and test. With arguments, it passes them to `deno test` and runs nothing else.

import config from "../deno.json" with { type: "json" };
import { deno, filesEnding, TestRunner } from "./test_runner.ts";

const runner = await TestRunner.start();

if (Deno.args.length > 0) {
  await runner.run(Deno.args);
} else {
  const source = [...Object.values(config.exports), "examples/", "tools/", "bench/*.ts"];
  for (const check of [["fmt", "--check"], ["lint"], ["check", ...source]]) {
    console.log(`deno ${check[0]}`);
    if (!await deno([check[0], "--quiet", ...check.slice(1)])) runner.count.failed++;
  }
  await runner.runEach(filesEnding("_test.ts", "tests/"));
}
runner.finish();
