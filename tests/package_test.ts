import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import config from "../deno.json" with { type: "json" };
import { ROOT, run, runDeno, tempFolder } from "./support/files.ts";
import { cli, host, succeeds } from "./support/projects.ts";

const GAME = `import { Area, Font, Game, Path, TextSprite } from "@leveret/engine";
using game = await Game.create({ headless: true, width: 64, height: 64 });
const frame = Area.from(Path.rectangle(-30, -30, 60, 60)).subtract(Path.rectangle(-25, -25, 50, 50));
game.world.add(new TextSprite(await Font.default({ size: 30, bold: true }), "Hi"), { render: (g) => g.fill(frame) });
game.step();
const white = (await game.screenshot()).data.filter((value, i) => i % 4 === 0 && value === 255).length;
console.log(frame.area, white > 1100 + 50);`;

async function assertPlays(cwd, ...flags) {
  assertEquals(
    await succeeds(runDeno(["run", "--check", "--allow-read", ...flags, "main.ts"], { cwd })),
    "1100 true\n",
  );
}

/** The build in dist/ is no smaller or larger for where the engine came from. */
function assertBuilt(cwd) {
  const names = [...Deno.readDirSync(`${cwd}/dist/leveret`)].map(({ name }) => name).join();
  assert(/harfbuzz\.wasm/.test(names) && /webgl/.test(names) && !/naga|sdl|read_map/.test(names), names);
  const first = Deno.readTextFileSync(`${cwd}/dist/index.html`).match(/"url":"[^"]+"/g);
  assertEquals(first.length, 5, `${first}`);
}

Deno.test("the package is fit to publish, is documented, and holds only the engine", async () => {
  const { code, err } = await runDeno(["publish", "--dry-run", "--allow-dirty"]);
  assertEquals(code, 0, err);
  assert(!/warning\b/i.test(err) && !/\/(tests|bench|examples|tools|docs)\//.test(err.replaceAll(ROOT, "/")), err);
  assertStringIncludes(err, "OFL.txt");
  await succeeds(runDeno(["doc", "--lint", ...Object.values(config.exports)]));
});

Deno.test("a game runs from the tarball, which can also make a new one", async () => {
  using folder = tempFolder({ "main.ts": GAME, "package.json": '{ "type": "module" }' });
  const cwd = folder.path;
  await succeeds(runDeno(["pack", "--allow-dirty", `--output=${cwd}/engine.tgz`]));
  await succeeds(run("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", "./engine.tgz"], { cwd }));
  await assertPlays(cwd);
  await succeeds(runDeno(["run", "-A", "npm:@leveret/engine/cli", "build"], { cwd }));
  assertBuilt(cwd);
  await succeeds(runDeno(["run", "-A", "npm:@leveret/engine/cli", "new", "game"], { cwd }));
  await succeeds(runDeno(["task", "test"], { cwd: `${cwd}/game` }));
});

Deno.test("a game runs from a linked git clone", async () => {
  using folder = tempFolder({ "game/main.ts": GAME, "game/deno.json": "{}" });
  await succeeds(run("git", ["clone", "--quiet", ROOT, `${folder.path}/leveret`]));
  await succeeds(runDeno(["link", "../leveret"], { cwd: `${folder.path}/game` }));
  await assertPlays(`${folder.path}/game`);
});

Deno.test("a game runs with the engine's modules served over HTTP", async () => {
  // Publishing writes the import map into the modules.
  const resolve = (all, before, name, path) => config.imports[name] ? `${before}"${config.imports[name]}${path}"` : all;
  using server = host(
    ROOT,
    "/engine/",
    (text) => text.replace(/(from |import\()"((?:@[\w-]+\/)?[\w.-]+)([^"]*)"/g, resolve),
  );
  const imports = { "@leveret/engine": `${server.url}/engine/mod.ts` };
  using folder = tempFolder({ "main.ts": GAME, "deno.json": JSON.stringify({ imports, lock: false }) });
  await assertPlays(folder.path, `--allow-import=${new URL(server.url).host}`, `--reload=${server.url}`);
  await succeeds(cli(["build"], folder.path));
  assertBuilt(folder.path);
});
