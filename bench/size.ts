// What a player downloads before the first frame of one small game, written for Leveret, PixiJS and Phaser. It needs
// Chromium, and npm, with which it installs the peers and Vite into a temporary folder.

import { build } from "../cli/build.ts";
import { fileURLToPath } from "node:url";

// The tests' helpers have no types, so they are kept out of the type check.
const support = (name: string) => import(new URL(`../tests/support/${name}.ts`, import.meta.url).href);
const { openBrowser } = await support("browser");
const { measureFirstFrame } = await support("first_frame");

const ROOT = new URL("../", import.meta.url);
const PEERS = ["pixi.js@8.23.0", "phaser@4.3.0", "vite@8.3.4"];

/** An image, a circle and, if `hasText`, a word. Each sets `drawn` in its first frame. */
const GAMES: Readonly<Record<string, (hasText: boolean) => string>> = {
  Leveret: (hasText) =>
    `import { Font, Game, Image, Path, Sprite, TextSprite } from "@leveret/engine";
    using game = await Game.create();
    game.world.add(new Sprite(await Image.load("rabbit.png")));
    ${hasText ? 'game.world.add(new TextSprite(await Font.default(), "Hop"));' : ""}
    game.world.add({ render(g) { g.fill(Path.circle(80, 0, 20)); globalThis.drawn = true; } });
    await game.run();`,
  PixiJS: (hasText) =>
    `import { Application, Assets, Graphics, Sprite, Text } from "pixi.js";
    (async () => {
      const app = new Application();
      await app.init();
      document.body.append(app.canvas);
      app.stage.addChild(new Sprite(await Assets.load("rabbit.png")));
      ${hasText ? 'app.stage.addChild(new Text({ text: "Hop", style: { fill: "white" } }));' : ""}
      app.stage.addChild(new Graphics().circle(80, 40, 20).fill("white"));
      app.render();
      globalThis.drawn = true;
    })();`,
  Phaser: (hasText) =>
    `import { AUTO, Game } from "phaser";
    new Game({ type: AUTO, scene: {
      preload() { this.load.image("rabbit", "rabbit.png"); },
      create() {
        this.add.image(40, 40, "rabbit");
        ${hasText ? 'this.add.text(0, 80, "Hop");' : ""}
        this.add.circle(80, 40, 20, 0xffffff);
        this.game.events.once("postrender", () => globalThis.drawn = true);
      },
    } });`,
};

async function run(command: string, args: string[], cwd: string): Promise<void> {
  const { success } = await new Deno.Command(command, { args, cwd, stdout: "null" }).spawn().status;
  if (!success) throw new Error(`"${command} ${args.join(" ")}" failed`);
}

/** The peers' own project templates build with Vite. Gives the folder of the site. */
async function buildSite(folder: string, engine: string, hasText: boolean): Promise<string> {
  const root = `${folder}/${engine}-${hasText}`;
  const assets = engine === "Leveret" ? root : `${root}/public`;
  await Deno.mkdir(assets, { recursive: true });
  await Deno.copyFile(new URL("examples/hello/rabbit.png", ROOT), `${assets}/rabbit.png`);
  await Deno.writeTextFile(`${root}/main.js`, GAMES[engine](hasText));
  if (engine === "Leveret") {
    await Deno.writeTextFile(`${root}/deno.json`, JSON.stringify({ links: [fileURLToPath(ROOT)], lock: false }));
    await build({ entry: `${root}/main.js`, root, also: [] }, `${root}/dist`);
  } else {
    const page = '<!DOCTYPE html><link rel="icon" href="data:,"><body><script type="module" src="/main.js"></script>';
    await Deno.writeTextFile(`${root}/index.html`, page);
    await run(`${folder}/node_modules/.bin/vite`, ["build", "--logLevel=error"], root);
  }
  return `${root}/dist`;
}

const folder = await Deno.makeTempDir({ prefix: "leveret-" });
try {
  await Deno.writeTextFile(`${folder}/package.json`, '{ "type": "module" }');
  await run("npm", ["install", "--no-audit", "--no-fund", "--loglevel=error", ...PEERS], folder);
  const table: Record<string, Record<string, string>> = {};
  for (const engine of Object.keys(GAMES)) {
    const sites = {
      "With text": await buildSite(folder, engine, true),
      Without: await buildSite(folder, engine, false),
    };
    // The peers draw with WebGL unless they are told otherwise.
    for (const gpu of engine === "Leveret" ? ["webgpu", "webgl2"] : ["webgl2"]) {
      await using browser = await openBrowser({ gpu });
      const row: Record<string, string> = {};
      for (const [column, site] of Object.entries(sites)) {
        const { bytes, files, rounds } = await measureFirstFrame(browser, site);
        row[column] = `${Math.round(bytes / 1000)} kB, ${files.length} files, ${rounds.length} round trips`;
      }
      table[`${engine}, ${gpu}`] = row;
    }
  }
  console.table(table);
} finally {
  await Deno.remove(folder, { recursive: true });
}
