// The parts of `package` that can be tried without a Deno program.

import { assert, assertEquals, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import { Buffer } from "node:buffer";
import { resolve } from "node:path";
import { encodePng } from "@leveret/engine";
import config from "../../deno.json" with { type: "json" };
import { holdEsbuild } from "../../cli/bundling/esbuild.ts";
import { Icon } from "../../cli/package/icon.ts";
import { textEntry } from "../../cli/package/layout.ts";
import { macosLayout } from "../../cli/package/macos.ts";
import { checkName, checkPaths, defaultName, fileNameOf, identifierOf } from "../../cli/package/names.ts";
import { AUDIO_VERSION } from "../../cli/package/npm.ts";
import { checkOutput, writePackage } from "../../cli/package/output.ts";
import { sdlFor } from "../../cli/package/sdl.ts";
import { surveyGame } from "../../cli/package/survey.ts";
import { windowsLauncher } from "../../cli/package/windows.ts";
import { targetsOf } from "../../cli/targets.ts";
import { writeZip } from "../../cli/zip.ts";
import { readXml } from "../../core/io/xml.ts";
import { eventually } from "../support/eventually.ts";
import { filesIn, linuxTest, ROOT, run, tempFolder } from "../support/files.ts";
import { succeeds } from "../support/projects.ts";

const [LINUX, WINDOWS, MACOS] = targetsOf(["linux-x64", "windows-x64", "macos-arm64"]);
const TITLE = `<Tom> & "Jerry's" 兎`;

async function iconOf(width, pixels) {
  const picture = new ImageData(new Uint8ClampedArray(pixels.flat()), width);
  using folder = tempFolder({ "icon.png": encodePng(picture) });
  return await Icon.load(`${folder.path}/icon.png`);
}

async function partsOf(files = []) {
  const settings = { title: TITLE, id: identifierOf(TITLE) };
  const icon = await iconOf(1, [[1, 2, 3, 255]]);
  return { fileName: "Tom", settings, icon, denoArguments: ["run", "start.js"], files, licences: "MIT" };
}

linuxTest("a zip keeps modes and names for unzip, and is the same each time", async () => {
  using folder = tempFolder({ "source": "from disk" });
  const entries = [
    { ...textEntry("兎 ä/run", "#!/bin/sh"), executable: true },
    textEntry("__proto__", ""),
    { path: "copy", contents: { file: `${folder.path}/source` } },
  ];
  await writeZip(`${folder.path}/a.zip`, entries);
  Deno.utimeSync(`${folder.path}/source`, 0, 0);
  await writeZip(`${folder.path}/b.zip`, entries);
  assertEquals(Deno.readFileSync(`${folder.path}/a.zip`), Deno.readFileSync(`${folder.path}/b.zip`));

  await succeeds(run("unzip", ["-q", "a.zip", "-d", "out"], { cwd: folder.path, env: { LC_ALL: "C.UTF-8" } }));
  const describe = (path) => [path.split("/out/")[1], Deno.statSync(path).mode & 0o777, Deno.readTextFileSync(path)];
  assertEquals(filesIn(`${folder.path}/out`).map(describe), [
    ["__proto__", 0o644, ""],
    ["copy", 0o644, "from disk"],
    ["兎 ä/run", 0o755, "#!/bin/sh"],
  ]);
});

Deno.test("a game's name is its folder's, and changes only where a system demands it", () => {
  assertEquals(defaultName("/a/Pong/src/main.ts", "/a/Pong", resolve("/a/Pong")), "Pong");
  assertEquals(defaultName("/a/examples/swarm/main.ts", "/a/examples", "/a"), "swarm");
  assertEquals([fileNameOf(TITLE, MACOS), fileNameOf("a\\b", LINUX)], [
    // The files are written on this computer first.
    Deno.build.os === "windows" ? "_Tom_ & 'Jerry's' 兎" : TITLE,
    "a_b",
  ]);
  assertEquals([TITLE, "Con", "Conan"].map((name) => fileNameOf(name, WINDOWS)), [
    "_Tom_ & 'Jerry's' 兎",
    "Con_",
    "Conan",
  ]);
  for (const name of ["", "..", "../up", "a\nb", "兎".repeat(70)]) assertThrows(() => checkName(name), Error, "--name");
  assertEquals(["My Game", "2048"].map(identifierOf), ["leveret.my-game", "leveret.game-2048"]);
  assert(identifierOf("兎") !== identifierOf("亀"));

  checkPaths(["a.png", "A.png", "why?.png"], LINUX);
  assertThrows(() => checkPaths(["a.png", "A.png"], MACOS), Error, 'the same file as "a.png"');
  assertThrows(() => checkPaths(["art/why?.png"], WINDOWS), Error, "Windows allows no such name");
  assertThrows(() => checkPaths(["game-files/deno", "game-files"], LINUX), Error, "--name");
  assertEquals(config.imports["node-web-audio-api"], `npm:node-web-audio-api@${AUDIO_VERSION}`);
});

Deno.test("an icon is centred, stays sharp when it grows, and takes no colour from what is transparent", async () => {
  const red = [255, 0, 0, 255];
  const none = [0, 0, 0, 0];
  const icon = await iconOf(2, [red, [0, 255, 0, 0]]);
  const row = [red, red, none, none];
  assertEquals([...icon.pixels(4).data], [Array(16).fill(0), row, row, Array(16).fill(0)].flat(2));
  assertEquals([...icon.pixels(1).data], [255, 0, 0, 64]);
  await assertRejects(() => Icon.load(`${ROOT}LICENSE`), Error, "not a PNG");
});

linuxTest("the application for macOS has its name as text, an icon, and a launcher that finds Deno", async () => {
  using folder = tempFolder({ "deno": '#!/bin/sh\ncat start.js; echo " $*"' });
  const parts = { ...await partsOf([textEntry("start.js", "started")]), deno: `${folder.path}/deno` };
  await writePackage(`${folder.path}/Tom-macos-arm64`, macosLayout(parts));
  const contents = `${folder.path}/Tom-macos-arm64/Tom.app/Contents`;

  const items = readXml(Deno.readTextFileSync(`${contents}/Info.plist`), "Info.plist").children[0].children;
  const valueOf = (key) => items[items.findIndex(({ text }) => text === key) + 1].text;
  assertEquals(valueOf("CFBundleName"), TITLE);
  const launcher = `${contents}/MacOS/${valueOf("CFBundleExecutable")}`;
  assertEquals(await succeeds(run(launcher, ["-x"])), "started run start.js -x\n");
  Deno.removeSync(`${contents}/MacOS/deno`);
  assertStringIncludes((await run(launcher, [])).err, "unzip the whole folder");

  const icns = Buffer.from(Deno.readFileSync(`${contents}/Resources/${valueOf("CFBundleIconFile")}`));
  assertEquals([icns.toString("latin1", 0, 4), icns.readUint32BE(4)], ["icns", icns.length]);
  const widths = {};
  for (let at = 8; at < icns.length; at += icns.readUint32BE(at + 4)) {
    widths[icns.toString("latin1", at, at + 4)] = icns.readUint32BE(at + 24);
  }
  assertEquals([widths.ic11, widths.ic07, widths.ic08, widths.ic09], [32, 128, 256, 512]);
});

Deno.test("the launcher for Windows has no console, and holds the game's name and icon", async () => {
  const parts = await partsOf();
  const program = Buffer.from(windowsLauncher(parts));
  const graphical = 2;
  assertEquals(program.readUint16LE(program.readUint32LE(0x3c) + 92), graphical);
  assert(program.includes(Buffer.from(`${TITLE}\0game-files\0deno.exe run start.js\0`, "utf16le")));
  assert(program.includes(Buffer.from("\0NODE_OPTIONS\0\0", "utf16le")));
  assert(program.includes(Buffer.from("ProductName", "utf16le")) && program.includes(parts.icon.png(256)));
});

linuxTest("package takes SDL2 from the game's folder, or says how to get it", async () => {
  using folder = tempFolder({ "sdl/SDL2.dll": "version https://git-lfs.github.com/spec/v1" });
  const missing = await sdlFor(MACOS, [folder.path]);
  assertEquals(missing.entry, undefined);
  assertStringIncludes(missing.note, '"deno task sdl --target macos-arm64"');
  assertStringIncludes((await sdlFor(WINDOWS, [folder.path])).note, "git lfs pull");

  await succeeds(run("unzip", [`${ROOT}tests/cli/sdl/SDL2.zip`, "-d", `${folder.path}/sdl/windows-x64`]));
  const { entry, note } = await sdlFor(WINDOWS, ["/nonexistent", folder.path]);
  assertEquals([entry.path, note], ["game/sdl/windows-x64/SDL2.dll", undefined]);
});

Deno.test("a game's workers and the name of its saves are found in its source", async () => {
  await using _esbuild = holdEsbuild();
  const survey = async (files) => {
    using folder = tempFolder({ "deno.json": "{}", ...files });
    const root = Deno.realPathSync(folder.path);
    return await surveyGame(`${root}/main.ts`, root, root);
  };
  const found = await survey({
    "main.ts":
      `const url = import.meta.resolve("./a/one.ts"); new Worker(url); new L.Saves<A<B>>('"It\\'s"\\u00e4', {});`,
    "a/one.ts": "new Worker(new URL(`../two.js`, import.meta.url)); // new URL('three.js', import.meta.url)",
    "a/three.js": "",
    "two.js": "",
  });
  assertEquals([found.workers, found.savesName], [["a/one.ts", "two.js"], `"It's"ä`]);
  assertEquals(await survey({ "main.ts": 'new Worker(name); new Saves("a" + name);' }), {
    workers: [],
    hasUnknownWorker: true,
    savesName: undefined,
    hasSaves: true,
  });
});

linuxTest("a package replaces only a package, and one that fails or is stopped leaves the last", async () => {
  using folder = tempFolder({ "mine/notes.txt": "", "site/.leveret-build": "", "old.zip": "PK" });
  for (const name of ["mine", "site", "old", "old.zip"]) {
    await assertRejects(() => checkOutput(`${folder.path}/${name}`), Error, "no package made it");
  }

  const out = `${folder.path}/out`;
  const start = textEntry("game-files/start.js", "");
  await writePackage(`${out}/a`, [start, textEntry("first", "")]);
  await writePackage(`${out}/a`, [start, textEntry("second", "")]);
  const state = () => filesIn(out).map((path) => [path.slice(out.length), Deno.readFileSync(path)]);
  const before = state();
  assertEquals(before.map(([path]) => path), ["/a.zip", "/a/.leveret-build", "/a/game-files/start.js", "/a/second"]);
  await assertRejects(() => writePackage(`${out}/a`, [start, { path: "x", contents: { file: "/none" } }]));
  assertEquals(state(), before);

  // Reading a pipe that nobody writes to holds it in mid-work.
  await succeeds(run("mkfifo", [`${folder.path}/pipe`]));
  const script = `import { writePackage } from "${ROOT}cli/package/output.ts";
    const first = { path: "first", contents: new Uint8Array(1) };
    await writePackage("${out}/a", [first, { path: "x", contents: { file: "${folder.path}/pipe" } }]);`;
  for (const signal of ["SIGINT", "SIGKILL"]) {
    await using child = new Deno.Command(Deno.execPath(), { args: ["eval", script], cwd: ROOT }).spawn();
    await eventually(() => filesIn(out, /first$/).length > 0);
    child.kill(signal);
    await child.status;
    if (signal === "SIGINT") assertEquals(state(), before);
  }
  await writePackage(`${out}/a`, [start, textEntry("second", "")]);
  assertEquals(state(), before);
});
