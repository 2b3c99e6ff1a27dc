// Runs every check and test. With arguments, it passes them to `deno test` and runs nothing else.

import config from "../deno.json" with { type: "json" };

const MAX_JOBS = 4;

const root = new URL("../", import.meta.url);
const scratch = await Deno.makeTempDir({ prefix: "leveret-" });

// Left to itself, wgpu also probes its OpenGL back end, after which a race in libEGL can abort a process as it exits.
if (Deno.build.os === "linux" && !Deno.env.has("DENO_WEBGPU_BACKEND")) Deno.env.set("DENO_WEBGPU_BACKEND", "vulkan");

/** Output that is held is printed in one piece at the end. */
async function deno(args: string[], output: "inherit" | "null" | "held" = "inherit"): Promise<boolean> {
  const stream = output === "held" ? "piped" : output;
  const result = await new Deno.Command(Deno.execPath(), { args, cwd: root, stdout: stream, stderr: stream }).output();
  if (output === "held") console.log(new TextDecoder().decode(result.stdout) + new TextDecoder().decode(result.stderr));
  return result.success;
}

/** The flags that give the tests an `@std/assert`. */
async function assertFlags(): Promise<string[]> {
  if (await deno(["eval", 'import "@std/assert"'], "null")) return [];
  console.log("JSR cannot be reached, so the tests use tools/assert_adapter.ts in place of @std/assert.");
  // An import map replaces the whole of "imports", and does not add the subpaths of npm packages by itself.
  const imports: Record<string, string> = {};
  for (const [name, target] of Object.entries(config.imports)) {
    imports[name] = target;
    if (target.startsWith("npm:")) imports[`${name}/`] = `${target.replace(":", ":/")}/`;
  }
  imports["@std/assert"] = new URL("tools/assert_adapter.ts", root).href;
  await Deno.writeTextFile(`${scratch}/imports.json`, JSON.stringify({ imports }));
  return [`--import-map=${scratch}/imports.json`];
}

const count = { passed: 0, failed: 0, skipped: 0 };

if (Deno.args.length === 0) {
  const source = [...Object.values(config.exports), "examples/", "tools/", "bench/*.ts"];
  for (const check of [["fmt", "--check"], ["lint"], ["check", ...source]]) {
    console.log(`deno ${check[0]}`);
    if (!await deno([check[0], "--quiet", ...check.slice(1)])) count.failed++;
  }
}

const flags = ["--allow-all", "--no-check", ...await assertFlags()];

/** Runs one `deno test`, and adds its results to the count. */
async function runTests(targets: string[], output: "inherit" | "held"): Promise<void> {
  const report = `${scratch}/${crypto.randomUUID()}.xml`;
  const passed = await deno(["test", ...flags, `--junit-path=${report}`, ...targets], output);
  const reportText = await Deno.readTextFile(report).catch(() => "");
  const failedBefore = count.failed;
  for (const text of reportText.split("<testcase ").slice(1)) {
    if (/<(failure|error)/.test(text)) count.failed++;
    else if (text.includes("<skipped")) count.skipped++;
    else count.passed++;
  }
  if (!passed && count.failed === failedBefore) count.failed++;
}

function testFiles(folder: string): string[] {
  return [...Deno.readDirSync(new URL(folder, root))].flatMap(({ name, isDirectory }) => {
    if (isDirectory) return testFiles(`${folder}${name}/`);
    return name.endsWith("_test.ts") ? [folder + name] : [];
  });
}

/** Files run in processes of their own, several at once. Threads of one process would share its environment. */
async function runAllTests(): Promise<void> {
  const waiting = testFiles("tests/").sort();
  const work = async () => {
    while (waiting.length > 0) await runTests([waiting.shift()!], "held");
  };
  await Promise.all(Array.from({ length: Math.min(navigator.hardwareConcurrency, MAX_JOBS) }, work));
}

if (Deno.args.length > 0) await runTests(Deno.args, "inherit");
else await runAllTests();
await Deno.remove(scratch, { recursive: true });

console.log(`${count.passed} passed, ${count.failed} failed${count.skipped > 0 ? `, ${count.skipped} skipped` : ""}`);
Deno.exit(count.failed > 0 ? 1 : 0);
