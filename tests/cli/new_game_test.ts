import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { encodePng } from "@leveret/engine";
import { VERSION } from "../../cli/new_game.ts";
import { templateFiles } from "../../cli/template.ts";
import config from "../../deno.json" with { type: "json" };
import { Desktop, eventually } from "../support/desktop.ts";
import { GREEN, makePixels, RED } from "../support/drawing.ts";
import { filesIn, ROOT, runDeno, tempFolder } from "../support/files.ts";
import { background, cli, succeeds } from "../support/projects.ts";

Deno.test("a new game is tidy, passes its test, builds, and keeps one window across restarts, with its own permissions", async () => {
  using folder = tempFolder();
  const title = 'Bob\'s "game" `x` ${y}';
  const cwd = `${folder.path}/${title}`;
  await succeeds(cli(["new", cwd]));
  for (
    const args of [["fmt", "--check", "field.ts", "field_test.ts"], ["lint"], ["check"], ["task", "test"], [
      "task",
      "build",
    ]]
  ) {
    await succeeds(runDeno(args, { cwd }));
  }
  assertEquals(filesIn(`${cwd}/dist`, /dist\/[^/.]+\.\w+$/).map((path) => path.split("/").pop()), [
    "basket.png",
    "carrot.png",
    "index.html",
  ]);

  await using desktop = await Desktop.start();
  const { tasks } = JSON.parse(Deno.readTextFileSync(`${cwd}/deno.json`));
  Deno.writeTextFileSync(`${cwd}/field.ts`, '\nsetTimeout(() => console.log("still running"), 2500);', {
    append: true,
  });
  await using game = background(tasks.watch.split(" ").slice(2), { cwd, env: desktop.env, stderr: "null" });
  await eventually(async () => assertStringIncludes((await desktop.tool("wmctrl", "-l")).out, title));
  await eventually(() => assertStringIncludes(game.out(), "still running"));
  Deno.writeTextFileSync(`${cwd}/field.ts`, '\nsetTimeout(() => console.log("restarted"), 2500);', { append: true });
  await eventually(() => assertStringIncludes(game.out(), "restarted"));
  await eventually(async () => assertEquals((await desktop.tool("wmctrl", "-l")).out.trim().split("\n").length, 1));
  assertEquals(VERSION, config.version);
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
