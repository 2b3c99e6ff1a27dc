// Runs every check and test. With arguments, it passes them to `deno test` and runs nothing else.

import config from "../deno.json" with { type: "json" };

const root = new URL("../", import.meta.url);
const scratch = await Deno.makeTempDir({ prefix: "leveret-" });

// Left to itself, wgpu also probes its OpenGL back end, after which a race in libEGL can abort a process as it exits.
if (Deno.build.os === "linux" && !Deno.env.has("DENO_WEBGPU_BACKEND")) Deno.env.set("DENO_WEBGPU_BACKEND", "vulkan");

async function deno(args: string[], output: "inherit" | "null" = "inherit"): Promise<boolean> {
  const command = new Deno.Command(Deno.execPath(), { args, cwd: root, stdout: output, stderr: output });
  return (await command.spawn().status).success;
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

const checksFailed = count.failed;
const report = `${scratch}/report.xml`;
const flags = ["--allow-all", "--no-check", `--junit-path=${report}`, ...await assertFlags()];
const targets = Deno.args.length > 0 ? Deno.args : ["tests/"];
const passed = await deno(["test", ...flags, ...targets]);

const reportText = await Deno.readTextFile(report).catch(() => "");
const cases = reportText.split("<testcase ").slice(1);
for (const text of cases) {
  if (/<(failure|error)/.test(text)) count.failed++;
  else if (text.includes("<skipped")) count.skipped++;
  else count.passed++;
}
if (!passed && count.failed === checksFailed) count.failed++;
await Deno.remove(scratch, { recursive: true });

console.log(`${count.passed} passed, ${count.failed} failed${count.skipped > 0 ? `, ${count.skipped} skipped` : ""}`);
Deno.exit(count.failed > 0 ? 1 : 0);
