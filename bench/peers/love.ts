// LÖVE runs in a process of its own, and takes its turns through a pipe.

import { fileURLToPath } from "node:url";
import { motions, spriteGame, tiles } from "../scenes.ts";
import { leveret, raceFrames } from "./race.ts";

try {
  new Deno.Command("love", { args: ["--version"] }).outputSync();
} catch {
  console.error("LÖVE is not installed, so it is left out.");
  Deno.exit();
}

const folder = await Deno.makeTempDir();
await Deno.writeTextFile(
  `${folder}/motions.txt`,
  motions(100_000).map((each) => Object.values(each).join(" ")).join("\n"),
);
await Deno.writeFile(`${folder}/tile.rgba`, new Uint8Array(tiles(1)[0].data));
const needsDisplay = Deno.build.os === "linux" && !Deno.env.get("DISPLAY");
const [command, ...args] = [
  ...needsDisplay ? ["xvfb-run", "-a"] : [],
  "love",
  fileURLToPath(import.meta.resolve("./love")),
  folder,
];
const love = new Deno.Command(command, { args, stdin: "piped", stdout: "piped" }).spawn();
const input = love.stdin.getWriter();
const output = love.stdout.getReader();
const ask = (line: string) => input.write(new TextEncoder().encode(`${line}\n`)).then(() => output.read());

await raceFrames("100,000 moving sprites", leveret(await spriteGame(100_000)), {
  name: "LÖVE SpriteBatch",
  frame() {},
  drawn: () => ask("frame"),
  picture: () => ask("picture").then(() => new Uint8ClampedArray(Deno.readFileSync(`${folder}/picture.rgba`))),
  destroy: () => input.close(),
}, { whole: 1.1 });
await Deno.remove(folder, { recursive: true });
