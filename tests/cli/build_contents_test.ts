// What a build holds. All of it becomes public, so what it leaves out matters as much.

import { assertEquals } from "@std/assert";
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
