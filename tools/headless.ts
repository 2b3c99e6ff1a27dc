// Runs the tests that any system can run: those that need no X11, browser, font of Debian's or other part of Linux.
// Arguments pick the files whose paths contain them.

import { fileURLToPath } from "node:url";
import { filesEnding, ROOT, TestRunner } from "./test_runner.ts";

/** What gives such a need away in a test's source. */
const NEEDS = /\b(Desktop|Browser)\.\w+\(|support\/browser\.ts|\b(DEJAVU|FONTS)\b|\/usr\/share\//;

/** The files whose source does not give it away. */
const LINUX_ONLY = [
  "tests/standard/alsa_test.ts",
  // The manual's examples use Debian's fonts.
  "tests/docs_test.ts",
  // It needs git, and asks nothing of the system.
  "tests/package_test.ts",
];

const files = filesEnding("_test.ts", "tests/")
  .filter((file) => !LINUX_ONLY.includes(file) && !NEEDS.test(Deno.readTextFileSync(new URL(file, ROOT))))
  .filter((file) => Deno.args.length === 0 || Deno.args.some((word) => file.includes(word)));
if (files.length === 0) {
  console.error(`Cannot run "${Deno.args.join(" ")}": no headless test has that in its path`);
  Deno.exit(2);
}

const runner = await TestRunner.start();
// Deno cannot link a game to an engine on another drive, so on Windows the tests' games are made beside the checkout.
const beside = fileURLToPath(new URL("../", ROOT));
const temp = Deno.build.os === "windows" && await Deno.makeTempDir({ dir: beside, prefix: "leveret-" });
if (temp) Deno.env.set("TMP", temp);
await runner.runEach(files);
if (temp) await Deno.remove(temp, { recursive: true });
runner.finish();
