// What becomes of a game's code in a bundle.

import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { pathToFileURL } from "node:url";
import { bundle } from "../../cli/bundle.ts";
import { ENGINE_LICENCE, ROBOTO_LICENCE } from "../../cli/bundling/own_licences.ts";
import { ROOT, runDeno, serve, tempFolder } from "../support/files.ts";
import { succeeds } from "../support/projects.ts";

const CONFIG = { "deno.json": JSON.stringify({ links: [ROOT], lock: false }) };

function bundleIn(root, platform = "browser") {
  return bundle({ entry: `${root}/main.ts`, root, also: [] }, platform);
}

const scriptsOf = ({ files }) =>
  [...files].filter(([name]) => name.endsWith(".js")).map(([, bytes]) => new TextDecoder().decode(bytes)).join("\n");

/** Runs a bundle with an empty cache and no network, and gives what it prints, with its folder as "SITE". */
async function runBundle({ files }, assets = {}) {
  using site = tempFolder({
    ...assets,
    ...Object.fromEntries([...files].map(([name, bytes]) => [`leveret/${name}`, bytes])),
  });
  const flags = ["--no-config", "--cached-only", "--allow-read", "--unstable-webgpu"];
  const options = { cwd: site.path, env: { DENO_DIR: `${site.path}/.cache` } };
  const out = await succeeds(runDeno(["run", ...flags, "leveret/main.js"], options));
  return JSON.parse(out.replaceAll(pathToFileURL(site.path).href, "SITE"));
}

const STRINGS = [
  "levels/cave.tsx",
  "import.meta.url",
  "import.meta.resolve(",
  'import("./a.ts")',
  "\n// main.ts\n$& é兎",
];
// (module (func (export "add") (param i32 i32) (result i32) local.get 0 local.get 1 i32.add))
const ADD_WASM = Uint8Array.fromHex(
  "0061736d0100000001070160027f7f017f030201000707010361646400000a09010700200020016a0b",
);

Deno.test("a bundle keeps a game's strings, names, imports and import.meta, and works offline", async () => {
  let isOnline = true;
  using server = serve(({ url }) => {
    const { pathname } = new URL(url);
    const reply = (text, type) => new Response(text, { headers: { "content-type": `application/${type}` } });
    if (!isOnline) return new Response("", { status: 500 });
    if (pathname === "/latest") return new Response(null, { status: 302, headers: { location: "/v1/lib" } });
    if (pathname === "/v1/data.json") return reply('{ "far": "away" }', "json");
    return reply(
      'import data from "./data.json" with { type: "json" }; export const far: string = data.far;',
      "typescript",
    );
  });
  const imports = { "@/": "./levels/", remote: `${server.url}/latest`, breaks: "npm:linebreak@2.2.0" };
  using folder = tempFolder({
    "deno.jsonc": `// A comment.
      { "lock": false, "imports": ${
      JSON.stringify(imports)
    }, "compilerOptions": { "experimentalDecorators": true, }, }`,
    "levels/cave.ts": `export const strings = ${JSON.stringify(STRINGS)};
      const { url } = import.meta;
      export const meta = [url, import.meta.resolve("../art/a.png"), import.meta.main];
      export class Enemy {}
      export function unused() { return "never called"; }`,
    "later/the #1 lëvel.ts": "export default import.meta.url;",
    "later/two.ts": 'import { Enemy } from "@/cave.ts"; export default Enemy.name;',
    "add.wasm": ADD_WASM,
    "table.json": '{ "near": "by" }',
    "main.ts": `import { Enemy as Other, meta, strings } from "@/cave.ts";
      import { far } from "remote";
      import { LineBreaker } from "breaks";
      import { add } from "./add.wasm";
      import table from "./table.json" with { type: "json" };
      const decorated: string[] = [];
      class Enemy { @((_: object, name: string) => { decorated.push(name); }) speed = 1; }
      function chase() {}
      const later = async (name: string) => (await import(\`./later/\${name}.ts\`)).default;
      console.log(JSON.stringify({
        strings,
        meta: [...meta, import.meta.url, import.meta.main],
        names: [Enemy.name, Other.name, chase.name, ...decorated],
        later: [await later("the #1 lëvel"), await later("two")],
        imported: [far, table.near, add(2, 3), new LineBreaker("ab cd").nextBreak().position],
      }));`,
  });

  const code = await bundleIn(folder.path);
  assertEquals(await runBundle(code), {
    strings: STRINGS,
    meta: ["SITE/levels/cave.ts", "SITE/art/a.png", false, "SITE/main.ts", true],
    names: ["Enemy", "Enemy", "chase", "speed"],
    later: ["SITE/later/the%20%231%20l%C3%ABvel.ts", "Enemy"],
    imported: ["away", "by", 5, 3],
  });
  for (const text of ["never called", folder.path.slice(1), "node_modules", ".cache", "../../"]) {
    assert(!scriptsOf(code).includes(text), `It holds "${text}"`);
  }
  assertStringIncludes(code.licences, "linebreak 2.2.0\n===============\n\nMIT License");
  assert(code.packages.some((path) => path.includes("unicode-trie")));

  isOnline = false;
  assertEquals(scriptsOf(await bundleIn(folder.path)), scriptsOf(code));
});

Deno.test("modules and fields are set up in the order that Deno has, also beside an import()", async () => {
  using folder = tempFolder({
    "deno.json": "{}",
    "setup.ts": "globalThis.lives = 3;",
    "rules.ts": "export const lives = globalThis.lives;",
    "level.ts": 'export { lives } from "./rules.ts";',
    "play.ts": 'export const later = (await import("./level.ts")).lives;',
    "main.ts": `import "./setup.ts";
      import { lives } from "./rules.ts";
      import { later } from "./play.ts";
      class Hero {
        #half = this.size / 2;
        constructor(readonly size: number) {}
        get half() { return this.#half; }
      }
      console.log(JSON.stringify([lives, later, new Hero(8).half]));`,
  });
  assertEquals(await runBundle(await bundleIn(folder.path)), [3, 3, 4]);
});

Deno.test("an installed package is bundled as its browser field says", async () => {
  const browser = { "./main.js": "./page.js", "./native.js": false, crypto: false };
  using folder = tempFolder({
    "package.json": '{ "type": "module", "dependencies": { "dice": "1.0.0" } }',
    "node_modules/dice/package.json": JSON.stringify({ name: "dice", version: "1.0.0", main: "main.js", browser }),
    "node_modules/dice/main.js": 'module.exports = "for Node";',
    "node_modules/dice/native.js": "exports.isNative = true;",
    "node_modules/dice/page.js": `try { require("optional"); } catch {}
      module.exports = ["for a page", require("./native.js"), require("crypto")];`,
    "main.ts": 'import dice from "dice"; console.log(JSON.stringify(dice));',
  });
  assertEquals(await runBundle(await bundleIn(folder.path)), ["for a page", {}, {}]);
});

Deno.test("a mistake in a game is reported with its file", async () => {
  const mistakes = {
    'import "./gone.ts";': "gone.ts",
    'import "no-such-name";': "no-such-name",
    'import { b } from "./a.ts"; b();': 'import "b"',
    "const <b>broken": "main.ts:1",
  };
  for (const [code, message] of Object.entries(mistakes)) {
    using folder = tempFolder({ "deno.json": "{}", "main.ts": code, "a.ts": "export const a = 1;" });
    await assertRejects(() => bundleIn(folder.path), Error, message);
  }
});

Deno.test("a bundle has the parts of the engine that the game can reach, and no others", async () => {
  using folder = tempFolder({ ...CONFIG, "engine.ts": 'export * from "@leveret/engine";' });
  const partsFor = async (code) => {
    folder.write("main.ts", `import * as L from "./engine.ts"; const game = await L.Game.create(); ${code}`);
    const result = await bundleIn(folder.path);
    const all = [...result.files.keys()].join() + scriptsOf(result);
    return ["naga_bg.wasm", "tileoffset", "SDL_Init", "mozjpeg_dec.wasm"].filter((sign) => all.includes(sign));
  };
  // Any image's address may turn out to lead to a JPEG.
  assertEquals(await partsFor("// Not L.Shader.compile\nnew L.Blur();"), ["mozjpeg_dec.wasm"]);
  assertEquals(await partsFor("const { compile } = L.Shader; compile(game.graphics, ''); L.TileMap.load('a');"), [
    "naga_bg.wasm",
    "tileoffset",
    "mozjpeg_dec.wasm",
  ]);
});

Deno.test("the first download has what sounds, a map's text and a computed JPEG need", async () => {
  using folder = tempFolder({
    ...CONFIG,
    "main.ts": `import { Image, Sound, TileMap } from "@leveret/engine";
      await Image.load(\`\${location.hash}.jpg\`);
      await Sound.load("hop.wav");
      await TileMap.load("sign.tmx");`,
    "sign.tmx": "<map><objectgroup><object><text>Hop</text></object></objectgroup></map>",
  });
  const { files, first } = await bundleIn(folder.path);
  assert(first.files.includes("mozjpeg_dec.wasm") && first.files.includes("harfbuzz.wasm"));
  assertEquals([...files.keys()].filter((name) => /^(runtime|jpeg|default_family)-/.test(name)), []);
});

Deno.test("a bundle for Deno draws shapes, images and text with an empty cache", async () => {
  using folder = tempFolder({
    ...CONFIG,
    "main.ts": `import { Area, Font, Game, Image, Path, TextSprite } from "@leveret/engine";
      using game = await Game.create({ headless: true, width: 64, height: 64 });
      const images = await Promise.all(["deep.png", "progressive.jpg", "lossless.webp"].map((name) => Image.load(name)));
      game.world.add(new TextSprite(await Font.default({ size: 30 }), "Hi"));
      game.step();
      const hasInk = (await game.screenshot()).data.some((value, i) => i % 4 === 0 && value === 255);
      const { area } = Area.from(Path.rectangle(0, 0, 6, 6)).subtract(Path.rectangle(1, 1, 2, 2));
      const isBeside = import.meta.dirname === Deno.cwd();
      console.log(JSON.stringify([images.every((image) => image.width > 0), hasInk, area, isBeside]));`,
  });
  const names = ["deep.png", "progressive.jpg", "lossless.webp"];
  const assets = Object.fromEntries(names.map((name) => [name, Deno.readFileSync(`${ROOT}tests/gfx/images/${name}`)]));
  const code = await bundleIn(folder.path, "deno");
  assertEquals(await runBundle(code, assets), [true, true, 32, true]);
  assert(![...code.files.keys()].some((name) => /webgl|naga|canvas/.test(name)));
  assert(scriptsOf(code).includes('import("node-web-audio-api")') && !scriptsOf(code).includes(ROOT));
  for (const title of ["Leveret", "Roboto", "harfbuzzjs 1", "clipper2-wasm 0"]) {
    assertStringIncludes(code.licences, `\n${title}`);
  }
});

Deno.test("the licences that a build ships are those of the repository", () => {
  const words = (text) => text.trim().split(/\s+/);
  assertEquals(words(ENGINE_LICENCE), words(Deno.readTextFileSync(`${ROOT}LICENSE`)));
  assertEquals(words(ROBOTO_LICENCE), words(Deno.readTextFileSync(`${ROOT}font/default/OFL.txt`)));
});
