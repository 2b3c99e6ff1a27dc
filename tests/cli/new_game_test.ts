import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { basename, dirname } from "node:path";
import { encodePng, Sound } from "@leveret/engine";
import { createGame, VERSION } from "../../cli/new_game.ts";
import { templateFiles } from "../../cli/template.ts";
import config from "../../deno.json" with { type: "json" };
import { Desktop, eventually } from "../support/desktop.ts";
import { GREEN, makePixels, RED } from "../support/drawing.ts";
import { filesIn, ROOT, run, runDeno, tempFolder } from "../support/files.ts";
import { background, cli, succeeds } from "../support/projects.ts";

/** Makes a game, commits it, and gives a clone of it that lies elsewhere. The first is then gone. */
async function teammatesClone(folder: string, title: string) {
  const made = `${folder}/${title}`;
  await succeeds(cli(["new", made]));
  const git = (...args) => succeeds(run("git", ["-c", "user.name=A", "-c", "user.email=a@b", ...args], { cwd: made }));
  await git("init");
  // The author's own patterns match folders of the engine, and the teammate has Windows' settings.
  Deno.writeTextFileSync(`${made}/.git/info/exclude`, "core\ncache/\n");
  await git("add", ".");
  await git("commit", "--no-gpg-sign", "--message=Start");
  await git("clone", "--config=core.autocrlf=true", ".", `${folder}/far/a "clone" é`);
  Deno.removeSync(made, { recursive: true });
  return `${folder}/far/a "clone" é`;
}

Deno.test("a new game works from a teammate's clone", async (t) => {
  using folder = tempFolder({ "home/empty": "" });
  const title = 'Bob\'s "game" `x` ${y}';
  const cwd = await teammatesClone(folder.path, title);
  const home = `${folder.path}/home`;

  await t.step("its test passes in a bare environment, prints no errors and leaves no saves", async () => {
    const { denoDir } = JSON.parse(await succeeds(runDeno(["info", "--json"])));
    const env = { HOME: home, DENO_DIR: denoDir, PATH: dirname(Deno.execPath()), DENO_NO_UPDATE_CHECK: "1" };
    const { code, out, err } = await runDeno(["task", "test"], { cwd, env, clearEnv: true });
    assertEquals(code, 0, out + err);
    assertEquals(err.split("\n").filter((line) => !/^(Task |Check |$)/.test(line)), []);
    assertEquals(filesIn(home, /\.json$/), []);
  });

  await t.step("it is tidy, builds, and gives git nothing but its lock file", async () => {
    const commands = [["fmt", "--check"], ["lint"], ["check"], ["task", "build"]];
    await Promise.all(commands.map((args) => succeeds(runDeno(args, { cwd }))));
    const built = filesIn(`${cwd}/dist`, /dist\/(?!leveret\/).*\.(png|wav|html|json)$/).map((path) => basename(path));
    assertEquals(built, ["basket.png", "carrot.png", "chime.wav", "icon.png", "index.html"]);
    assertEquals(await succeeds(run("git", ["status", "--short"], { cwd })), "?? deno.lock\n");
    for (const file of filesIn(cwd, /deno\.(json|lock)$/)) {
      assert(!Deno.readTextFileSync(file).includes(ROOT.slice(0, -1)), file);
      assert(!Deno.readTextFileSync(file).includes(folder.path), file);
    }
  });

  await t.step(
    "with its own permissions it plays a sound and saves, and keeps one window across restarts",
    async () => {
      await using desktop = await Desktop.start();
      const { tasks } = JSON.parse(Deno.readTextFileSync(`${cwd}/deno.json`));
      const main = Deno.readTextFileSync(`${cwd}/main.ts`);
      const catchOne = `game.world.after(0.2, async () => {
      game.world.countCatch();
      console.log("best", await saves.load("best"), "was", best);
    });`;
      const edited = main.replace("await game.run", `const { best } = game.world; ${catchOne} $&`);
      Deno.writeTextFileSync(`${cwd}/main.ts`, edited);
      const env = { ...desktop.env, XDG_DATA_HOME: home };
      await using game = background(tasks.watch.split(" ").slice(2), { cwd, env, stderr: "null" });
      await eventually(async () => assertStringIncludes((await desktop.tool("wmctrl", "-l")).out, title));
      await eventually(() => assertStringIncludes(game.out(), "best 1 was 0"));
      Deno.writeTextFileSync(`${cwd}/field.ts`, "\n", { append: true });
      await eventually(() => assertStringIncludes(game.out(), "best 1 was 1"));
      await eventually(async () => assertEquals((await desktop.tool("wmctrl", "-l")).out.trim().split("\n").length, 1));
    },
  );
  assertEquals(VERSION, config.version);
});

Deno.test("new adds to a .gitignore that is there", async () => {
  using folder = tempFolder({ ".gitignore": "node_modules/\r\nmine" });
  await createGame(folder.path);
  const text = Deno.readTextFileSync(`${folder.path}/.gitignore`);
  assertEquals(
    text,
    "node_modules/\r\nmine\n!/.engine/\n!/.engine/**\n/.engine/node_modules/\n/dist/\n/out/\n.DS_Store\n",
  );
  await assertRejects(() => createGame(`${folder.path}/.gitignore`), Error, "it is a file");
});

Deno.test("the new game's sound can be heard, and starts and ends without a click", async () => {
  const samples = (await Sound.load(templateFiles("catch")["chime.wav"])).samples();
  const peak = Math.max(...samples.map(Math.abs));
  assert(peak > 0.2 && peak < 1 && Math.abs(samples[0]) < 0.01 && Math.abs(samples.at(-1)) < 0.01);
});

Deno.test("neither new nor build overwrites anything", async () => {
  using folder = tempFolder({ "field.ts": "mine", "site/notes.txt": "mine" });
  const made = await cli(["new", folder.path]);
  const built = await cli(["build", "field.ts", "--out=site"], folder.path);
  assert(
    made.code === 1 && made.err.includes('"field.ts" already') && built.code === 1 &&
      built.err.includes("no build wrote"),
  );
  assertEquals(filesIn(folder.path).map((path) => Deno.readTextFileSync(path)), ["mine", "mine"]);
});

Deno.test("in watch mode a changed image appears, at any size, and a broken one is passed over", async () => {
  using folder = tempFolder({
    "dot.png": encodePng(makePixels(2, 2, () => RED)),
    "main.ts": `import { Game, Image, Sprite } from "${ROOT}mod.ts";
      const game = await Game.create({ headless: true, width: 4, height: 4 });
      game.world.add(new Sprite(await Image.load("dot.png")));
      setInterval(async () => {
        game.step();
        const { data } = await game.screenshot();
        console.log(\`corner \${data.slice(0, 3)} middle \${data.slice(20, 23)}\`);
      }, 50);`,
  });
  const options = { cwd: folder.path, env: { LEVERET_WATCH: "1" }, stderr: "null" };
  await using game = background(["run", "-A", `--config=${ROOT}deno.json`, "main.ts"], options);
  await eventually(() => assertStringIncludes(game.out(), "corner 0,0,0 middle 255,0,0"));
  folder.write("dot.png", "half saved");
  const lines = game.out().length;
  await eventually(() => game.out().length > lines + 300);
  folder.write("dot.png", encodePng(makePixels(4, 4, () => GREEN)));
  await eventually(() => assertStringIncludes(game.out(), "corner 0,255,0 middle 0,255,0"));
});

Deno.test("the tutorial's pieces are those of the new game", () => {
  const squeeze = (text) => text.replace(/\s+/g, "");
  const source = squeeze(Object.values(templateFiles("catch")).filter((each) => typeof each === "string").join(""));
  const pieces = [...Deno.readTextFileSync(`${ROOT}docs/tutorial.md`).matchAll(/^```typescript\n([^]*?)^```/gm)];
  assert(pieces.length >= 5);
  for (const [, piece] of pieces) assertStringIncludes(source, squeeze(piece));
});
