// From the start of a process to the end of its first frame in a window, with a warm cache.

import { fileURLToPath } from "node:url";
import { report } from "./race.ts";

if (!Deno.env.get("DISPLAY")) {
  const args = ["-a", Deno.execPath(), "run", "-A", import.meta.url];
  Deno.exit((await new Deno.Command("xvfb-run", { args }).spawn().status).code);
}

const ROUNDS = 15;

async function timeFirstFrame(program: string, flags: string[] = []): Promise<number> {
  const args = ["run", "-A", ...flags, fileURLToPath(import.meta.resolve(`./startup/${program}.ts`))];
  const start = Date.now();
  const { stdout, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
  if (stdout.length === 0) throw new Error(new TextDecoder().decode(stderr));
  return Number(new TextDecoder().decode(stdout)) - start;
}

async function race(work: string, flags: string[]): Promise<void> {
  const ours: number[] = [];
  const theirs: number[] = [];
  for (let round = 0; round <= ROUNDS; round++) {
    ours.push(await timeFirstFrame("hello", flags));
    theirs.push(await timeFirstFrame("bare"));
  }
  // The first round fills the caches.
  report(work, "a bare WebGPU window", "whole", ours.slice(1), theirs.slice(1), 1 / 1.5);
}

await race("First frame of examples/hello", []);

// A game's folder has a lock file, which saves Deno from resolving the npm packages. This repository has none.
const folder = await Deno.makeTempDir();
try {
  await race("The same, with a lock file", [`--lock=${folder}/deno.lock`]);
} finally {
  await Deno.remove(folder, { recursive: true });
}
