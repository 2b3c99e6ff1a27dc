// Packages for Windows and macOS, made on Linux. The first is run under Wine, headless, since it has no real SDL2.dll.

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { compileLauncher } from "../../tools/windows_launcher.ts";
import { ROOT, run, tempFolder } from "../support/files.ts";
import { PROBE_RESULT, probeGame } from "../support/packaged.ts";
import { cli, succeeds } from "../support/projects.ts";
import { patchDenoForWine, windowsPath, Wine } from "./wine.ts";

const NAME = "Bob's Gäme & %PATH% #1";

Deno.test("the stored launcher is what its source compiles to", async () => {
  const stored = Deno.readTextFileSync(`${ROOT}cli/package/windows_launcher.ts`);
  const compiled = await compileLauncher();
  // The first line names the compiler's version.
  if (stored.split("\n")[0] !== compiled.split("\n")[0]) console.warn("Another MinGW made it, so it is not compared.");
  else assert(stored === compiled, "Run tools/windows_launcher.ts");
});

Deno.test("a package for another system", async (t) => {
  using source = tempFolder(probeGame("probe"));
  using folder = tempFolder({ "deno.json": "{ broken", "package.json": "{ broken" });
  const targets = ["--target", "windows-x64", "--target", "macos-arm64"];
  const args = ["package", "src/main.ts", ...targets, "--name", NAME, "--out", `${folder.path}/out`];
  const { code, err } = await cli(args, `${source.path}/probe`);
  assertEquals(code, 0, err);
  assertStringIncludes(err, "deno task sdl --target windows-x64");
  await succeeds(run("unzip", ["-q", "out/*.zip"], { cwd: folder.path, env: { LC_ALL: "C.UTF-8" } }));

  await t.step("for macOS has programs for Apple silicon, which may be run", () => {
    const contents = `${folder.path}/${NAME}-macos-arm64/${NAME}.app/Contents`;
    const addon = "Resources/game-files/node_modules/node-web-audio-api/node-web-audio-api.darwin-arm64.node";
    const starts = {
      "MacOS/deno": "cffaedfe0c000001",
      [addon]: "cffaedfe0c000001",
      "MacOS/launcher": "23212f62696e2f73",
    };
    for (const [path, start] of Object.entries(starts)) {
      assertEquals(Deno.readFileSync(`${contents}/${path}`).subarray(0, 8).toHex(), start);
      assertEquals(Deno.statSync(`${contents}/${path}`).mode & 0o777, 0o755);
    }
  });

  const game = `${folder.path}/${NAME}-windows-x64`;
  const launcher = `${game}/${NAME}.exe`;
  await t.step("for Windows has resources that binutils can read", async () => {
    const script = await succeeds(run("x86_64-w64-mingw32-windres", ["-J", "coff", "-O", "rc", launcher]));
    assert(script.includes("Type: group icon"), "It has no icon");
    assert(/"ProductName", L?"Bob's G/.test(script), "It has no name");
  });

  await patchDenoForWine(`${game}/game-files/deno.exe`);
  await using wine = await Wine.start();
  const options = { cwd: folder.path };

  await t.step("for Windows passes on arguments and the exit code", async () => {
    // Deno would not start if the launcher left it set.
    const env = { DENO_V8_FLAGS: "--none" };
    const words = ["--help", "a b", 'say "ä"', "end\\", ""];
    const { code, out } = await wine.run(launcher, ["exit", ...words], { ...options, env });
    assertEquals([code, JSON.parse(out)], [42, [words, windowsPath(folder.path)]]);
  });

  await t.step("for Windows has its assets, its workers and the parts that load late", async () => {
    const { code, out } = await wine.run(launcher, [], options);
    assertEquals(code, 0, out);
    assertEquals(JSON.parse(/^\{.*/m.exec(out)[0]), PROBE_RESULT);
  });

  await t.step("for Windows writes a crash log beside the saves", async () => {
    const { code, out } = await wine.run(launcher, ["window"], options);
    assertEquals(code, 1, out);
    const log = /^C:\\(.*\\AppData\\Roaming\\Probe Saves\\crash\.log)/m.exec(out)[1];
    const path = `${wine.driveC}/${log.replaceAll("\\", "/")}`;
    assertStringIncludes(Deno.readTextFileSync(path), 'SDL2 was not found; get it with "deno task sdl"');
    Deno.statSync(path.replace("crash.log", "best.json"));
    Deno.removeSync(path.replace("/crash.log", ""), { recursive: true });
  });

  const showsBox = async (program, args) => {
    const stdio = { stdin: "null", stdout: "null", stderr: "null" };
    await using child = new Deno.Command("wine", { args: [program, ...args], env: wine.env, ...stdio }).spawn();
    await wine.desktop.close(await wine.desktop.find("Bob's G.*"));
    assertEquals((await child.status).code, 1);
  };
  await t.step("for Windows shows a message box where nothing reads its output", () => showsBox(launcher, ["start"]));

  await t.step("for Windows says so if it is started without its files", async () => {
    const alone = folder.write("alone.exe", Deno.readFileSync(launcher));
    assertStringIncludes((await wine.run(alone, [], options)).out, "Unzip the whole folder");
    await showsBox(alone, []);
  });
});
