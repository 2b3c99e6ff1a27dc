// The `sdl` command, and where the engine finds the library. Nothing here asks SDL's own server: each download is given
// --from, with a server on loopback that has the stand-ins of sdl/make_samples.ts.

import { assert, assertEquals, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import { join } from "node:path";
import { createHash } from "node:crypto";
import { audioModules } from "../../cli/package/npm.ts";
import { download } from "../../cli/sdl/download.ts";
import { checkSdl } from "../../cli/sdl/library.ts";
import { sdlCommand } from "../../cli/sdl/mod.ts";
import { exportsOf } from "../../cli/sdl/native_code.ts";
import { targetsOf } from "../../cli/targets.ts";
import { readFromZip, writeZip } from "../../cli/zip.ts";
import { filesIn, linuxTest, ROOT, runDeno, serve, tempFolder } from "../support/files.ts";
import { cli, succeeds } from "../support/projects.ts";

const [LINUX, WINDOWS, MACOS] = targetsOf(["linux-x64", "windows-x64", "macos-arm64"]);
const SYSTEM_SDL = "/usr/lib/x86_64-linux-gnu/libSDL2-2.0.so.0";
const sample = (name) => Deno.readFileSync(`${ROOT}tests/cli/sdl/${name}`);
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const ZIP = sample("SDL2.zip");
const DMG = sample("SDL2.dmg");
const DLL = readFromZip(ZIP, "SDL2.dll", 1e6, "SDL2.zip");

Deno.test("sdl follows a redirect, and puts each library where the engine looks", async () => {
  using folder = tempFolder();
  using server = serve(({ url }) => {
    if (!url.includes("/stored/")) return Response.redirect(url.replace("/release/", "/stored/"));
    return new Response(url.endsWith("zip") ? ZIP : DMG);
  });
  for (const [target, name] of [["windows-x64", "SDL2.zip"], ["macos-arm64", "SDL2.dmg"]]) {
    const source = ["--from", `${server.url}/release/${name}`, "--sha256", sha256(sample(name)).toUpperCase()];
    assertStringIncludes(
      await succeeds(cli(["sdl", "--target", target, ...source], folder.path)),
      join("sdl", target, "/"),
    );
  }

  const files = filesIn(folder.path).map((path) => path.slice(folder.path.length));
  const libraries = ["/sdl/windows-x64/SDL2.dll", "/sdl/macos-arm64/libSDL2.dylib"];
  assertEquals(files, ["/sdl/macos-arm64/LICENSE", libraries[1], "/sdl/windows-x64/LICENSE", libraries[0]]);
  assertEquals(
    libraries.map((path) => sha256(Deno.readFileSync(folder.path + path))),
    new TextDecoder().decode(sample("libraries.sha256")).match(/^\w{64}/gm),
  );
});

Deno.test("sdl takes an archive on disk by its path or its URL", async () => {
  assertEquals(await download(`${ROOT}tests/cli/sdl/SDL2.zip`), ZIP);
  assertEquals(await download(import.meta.resolve("./sdl/SDL2.zip")), ZIP);
  await assertRejects(() => download(`${ROOT}none.zip`), Error, "check the path");
});

Deno.test("sdl refuses whatever is not the library, and keeps the one that is there", async () => {
  using folder = tempFolder({ "game/sdl/windows-x64/SDL2.dll": "the old one" });
  const zipOf = async (path, contents) => {
    await writeZip(`${folder.path}/a.zip`, [{ path, contents }]);
    return Deno.readFileSync(`${folder.path}/a.zip`);
  };
  const changed = (bytes, from, to) => {
    const text = String.fromCharCode(...bytes).replaceAll(from, to);
    return Uint8Array.from(text, (letter) => letter.charCodeAt(0));
  };
  let reply;
  using server = serve(() => reply ? new Response(reply) : new Response("", { status: 404 }));
  const refuses = (target, bytes, message, options = bytes && { sha256: sha256(bytes) }) => {
    reply = bytes;
    const values = { target, root: `${folder.path}/game`, ...options, from: server.url };
    const args = { value: (name) => values[name], values: (name) => [values[name]] };
    return assertRejects(() => sdlCommand.run(args), Error, message);
  };

  await refuses("windows-x64", undefined, "answered 404");
  await refuses("windows-x64", ZIP, `checksum is ${sha256(ZIP)}, not 6cf9706e`, {});
  await refuses("macos-arm64", DMG, "not 4a7ac316", {});
  await refuses("windows-x64", ZIP, "64 hexadecimal digits", { sha256: "abc" });
  await refuses("windows-x64", new TextEncoder().encode("<html>Sign in to the network</html>"), "no zip file");
  await refuses("windows-x64", await zipOf("../../SDL2.dll", DLL), 'it has no "SDL2.dll"');
  await refuses("windows-x64", await zipOf("SDL2.dll", Deno.readFileSync(SYSTEM_SDL)), "for Linux, not for Windows");
  await refuses("windows-x64", await zipOf("SDL2.dll", changed(DLL, "PE\0\0\x64\x86", "PE\0\0\x4c\x01")), "32-bit");
  await refuses("windows-x64", await zipOf("SDL2.dll", changed(DLL, "PumpEv", "PumpEw")), '"SDL_PumpEvents"');
  await refuses("windows-x64", await zipOf("SDL2.dll", DLL.subarray(0, 2000)), "cut off");
  await refuses("macos-arm64", ZIP, "no disk image");
  await refuses("macos-arm64", DMG.subarray(1000), "damaged");
  await refuses("linux-x64", ZIP, "apt install");
  await refuses("win", ZIP, '"linux-x64", "windows-x64" or "macos-arm64"');
  assertThrows(() => readFromZip(ZIP, "SDL2.dll", 1000, "a.zip"), Error, "larger than 1000 bytes");
  assertEquals(filesIn(`${folder.path}/game`).map((path) => Deno.readTextFileSync(path)), ["the old one"]);
});

Deno.test("the exports of real libraries are read for all three systems", async () => {
  checkSdl(Deno.readFileSync(SYSTEM_SDL), LINUX, SYSTEM_SDL);
  for (const target of [LINUX, WINDOWS, MACOS]) {
    const { file } = (await audioModules(target, ROOT)).entries[0].contents;
    const addon = Deno.readFileSync(file);
    const exports = exportsOf(addon, target, file);
    assert(exports.has("napi_register_module_v1") && !exports.has("memcpy"), file);
    assertThrows(() => checkSdl(addon, target, file), Error, "it is not SDL2");
    if (target !== MACOS) continue;
    const forIntel = Deno.readFileSync(file.replace("arm64", "x64"));
    assertThrows(() => exportsOf(forIntel, target, file), Error, "no code for Apple silicon");
  }
});

linuxTest("the engine takes SDL2 from the game's folder before the system's", async () => {
  using folder = tempFolder({
    "game/deno.json": "{}",
    "game/src/main.ts": `import { loadSdl } from "${ROOT}gfx/window/sdl/library.ts";
      loadSdl();
      console.log(Deno.readTextFileSync("/proc/self/maps").match(/\\S+libSDL2\\S+/)[0]);`,
    "sdl/libSDL2-2.0.so.0": Deno.readFileSync(SYSTEM_SDL),
  });
  const load = (env?) => runDeno(["run", "-A", `${folder.path}/game/src/main.ts`], { cwd: "/", env });
  // A folder above the game's is someone else's.
  assertStringIncludes(await succeeds(load()), SYSTEM_SDL);

  const own = folder.write("game/sdl/linux-x64/libSDL2-2.0.so.0", Deno.readFileSync(SYSTEM_SDL));
  assertEquals(await succeeds(load()), `${own}\n`);
  assertStringIncludes(await succeeds(load({ LEVERET_SDL2: SYSTEM_SDL })), SYSTEM_SDL);

  Deno.writeTextFileSync(own, "damaged");
  const { out, err } = await load();
  assertStringIncludes(out, SYSTEM_SDL);
  assertStringIncludes(err, `Cannot load "${own}"`);
});
