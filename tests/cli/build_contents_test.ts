// What a build holds. All of it becomes public, so what it leaves out matters as much.

import { assertEquals, assertMatch, assertNotEquals, assertStringIncludes } from "@std/assert";
import { unzipSync } from "fflate/browser";
import { filesIn, tempFolder } from "../support/files.ts";
import { cli, succeeds } from "../support/projects.ts";

const MAIN = { "main.ts": 'console.log("Hello");' };

/** Builds the game in a folder, and gives the names of the assets in the result. */
async function buildAssets(folder: string, ...options: string[]) {
  await succeeds(cli(["build", ...options], folder));
  const names = filesIn(`${folder}/dist`).map((path) => path.slice(`${folder}/dist/`.length));
  return names.filter((name) => !/^(leveret\/|index\.html$|\.leveret-build$)/.test(name));
}

Deno.test("a build leaves out hidden files, packages, Deno's files and source code", async () => {
  using folder = tempFolder({
    ...MAIN,
    "levels/one.json": "{}",
    "levels/rock.tsx": '<tileset name="rock"/>',
    "menu.tsx": "export const menu = 1;",
    ".private.json": "{}",
    ".notes/plan.txt": "",
    "node_modules/library/data.json": "{}",
    "deno.json": "{}",
  });
  assertEquals(await buildAssets(folder.path), ["levels/one.json", "levels/rock.tsx"]);
});

Deno.test("--also takes an extension with or without its dot, in any letter case", async () => {
  using folder = tempFolder({ ...MAIN, "a.ink": "", "b.YARN": "", "c.lvl": "", "d.psd": "" });
  assertEquals(await buildAssets(folder.path, "--also=.ink", "--also=yarn", "--also=.LVL"), [
    "a.ink",
    "b.YARN",
    "c.lvl",
  ]);
});

Deno.test("a build holds nothing of an earlier one, in the same folder or another", async () => {
  using folder = tempFolder({ ...MAIN, "kept.txt": "", "deleted.txt": "" });
  await succeeds(cli(["build", "--out=other"], folder.path));
  assertEquals(await buildAssets(folder.path), ["deleted.txt", "kept.txt"]);
  Deno.removeSync(`${folder.path}/deleted.txt`);
  assertEquals(await buildAssets(folder.path), ["kept.txt"]);
});

Deno.test("a game's own page takes the place of the usual one", async () => {
  const page = '<canvas data-leveret></canvas><script type="module" src="leveret/main.js"></script>';
  using folder = tempFolder({ ...MAIN, "index.html": page });
  await buildAssets(folder.path);
  assertEquals(Deno.readTextFileSync(`${folder.path}/dist/index.html`), page);
});

Deno.test("a game's own page can ask for the progress bar and the early downloads", async () => {
  using folder = tempFolder({ ...MAIN, "index.html": "<h1>Mine</h1><!-- leveret --><p>$&" });
  await buildAssets(folder.path);
  assertMatch(
    Deno.readTextFileSync(`${folder.path}/dist/index.html`),
    /^<h1>Mine<[^]*<progress>[^]*main\.js[^]*<p>\$&$/,
  );
});

Deno.test("the page asks early for the assets that the game awaits before it runs, and for a few tiny ones", async () => {
  const big = "x".repeat(50_000);
  using folder = tempFolder({
    "main.ts": `import { Level } from "./levels/level.ts";
      async function main() {
        await Promise.all([load("title.png"), Level.load()]);
        if (Math.random() < 0.5) await load("maybe.png");
        const next = () => [load("later.png"), load("tiny.png")];
        await game.run();
        await load("ending.png");
      }
      main();`,
    "levels/level.ts": 'export class Level { static load() { return load(new URL("one.json", import.meta.url)); } }',
    ...{ "title.png": big, "levels/one.json": big, "maybe.png": big, "later.png": big, "ending.png": big },
    ...{ "tiny.png": "x", "unnamed.png": "x" },
  });
  await buildAssets(folder.path);
  const urls = Deno.readTextFileSync(`${folder.path}/dist/index.html`).match(/(?<="url":")[^"?]+/g);
  assertEquals(urls, ["leveret/main.js", "title.png", "levels/one.json", "tiny.png"]);
});

Deno.test("the page also asks early for names in constants and lists, and for the parts of a map", async () => {
  const big = "x".repeat(5000);
  using folder = tempFolder({
    "names.ts": 'export const ART = { hero: new URL("hero.png", import.meta.url), boss: "boss.png" };',
    "main.ts": `import { ART } from "./names.ts";
      const LEVELS = ["maps/one.tmx", "maps/two.tmx"];
      const picture = (name) => load("art/" + name + ".png");
      await load(ART.hero);
      await load(LEVELS[0]);
      await Promise.all(["a", "b"].map((name) => picture(name)));
      for (const name of ["c"]) images[name] = await load(\`art/\${name}.png\`);
      await game.run();`,
    "maps/one.tmx": '<map><tileset source="sets/rock.tsj"/></map>',
    "maps/sets/rock.tsj": '{ "image": "..\\/rock.png" }',
    ...{ "hero.png": big, "boss.png": big, "maps/two.tmx": big, "maps/rock.png": big },
    ...{ "art/a.png": big, "art/b.png": big, "art/c.png": big, "art/d.png": big },
  });
  await buildAssets(folder.path);
  const urls = Deno.readTextFileSync(`${folder.path}/dist/index.html`).match(/(?<="url":")[^"?]+/g);
  const art = ["art/a.png", "art/b.png", "art/c.png"];
  assertEquals(urls, ["leveret/main.js", "hero.png", "maps/one.tmx", ...art, "maps/sets/rock.tsj", "maps/rock.png"]);
});

Deno.test("a build warns of what would fail only once it is on a server", async () => {
  using folder = tempFolder({
    "main.ts": `load("story.ink", "Hero.png", "hero.png", "no-such.file");
      new Worker(new URL("./think.ts", import.meta.url), { type: "module" });
      await import(globalThis.level);`,
    "index.html": '<link rel="stylesheet" href="style.css"><img src="hero.png"><!--leveret-->',
    ...{ "story.ink": "", "hero.png": "", "style.css": "", "think.ts": "" },
  });
  const { code, err } = await cli(["build"], folder.path);
  const expected = ["think.ts", "import()", "--also .ink", 'the file is "hero.png"', "--also .css"];
  const warnings = err.split("\n").filter((line) => line.startsWith("Warning"));
  assertEquals([code, warnings.length], [0, expected.length], err);
  expected.forEach((text, i) => assertStringIncludes(warnings[i], text));
});

Deno.test("changed code has a new address, and GitHub Pages is told to keep names with an underscore", async () => {
  using folder = tempFolder({ ...MAIN, "_art/a.png": "" });
  const address = () => /leveret\/main\.js[^"]*/.exec(Deno.readTextFileSync(`${folder.path}/dist/index.html`))[0];
  assertEquals(await buildAssets(folder.path), [".nojekyll", "_art/a.png"]);
  const before = address();
  folder.write("main.ts", 'console.log("Goodbye");');
  await buildAssets(folder.path);
  assertNotEquals(address(), before);
});

Deno.test("--zip writes the site with index.html at its root, and replaces only a zip that it wrote", async () => {
  using folder = tempFolder({ ...MAIN, "art/thé end.txt": "Fin", "other.zip": "mine" });
  await buildAssets(folder.path, "--zip");
  await buildAssets(folder.path, "--zip", "--out=dist/", "--also=zip");
  const files = unzipSync(Deno.readFileSync(`${folder.path}/dist.zip`));
  const names = ["art/thé end.txt", "index.html", "leveret/licenses.txt", "leveret/main.js", "other.zip"];
  assertEquals(Object.keys(files).sort(), names);
  for (const name of names) assertEquals(files[name], Deno.readFileSync(`${folder.path}/dist/${name}`));

  assertStringIncludes((await cli(["build", "--zip", "--out=other"], folder.path)).err, "no build wrote");
  assertEquals(Deno.readTextFileSync(`${folder.path}/other.zip`), "mine");
});
