// From the start of a process to the end of its first frame in a window, with a warm cache.

import { fileURLToPath } from "node:url";
import { report } from "./race.ts";

if (!Deno.env.get("DISPLAY")) {
  const args = ["-a", Deno.execPath(), "run", "-A", import.meta.url];
  Deno.exit((await new Deno.Command("xvfb-run", { args }).spawn().status).code);
}

const times: number[][] = [[], []];
for (let round = -1; round < 15; round++) {
  for (const [side, program] of ["hello", "bare"].entries()) {
    const start = Date.now(), args = ["run", "-A", fileURLToPath(import.meta.resolve(`./startup/${program}.ts`))];
    const { stdout, stderr } = await new Deno.Command(Deno.execPath(), { args }).output();
    if (stdout.length === 0) throw new Error(new TextDecoder().decode(stderr));
    if (round >= 0) times[side].push(Number(new TextDecoder().decode(stdout)) - start);
  }
}
report("First frame of examples/hello", "a bare WebGPU window", "whole", times[0], times[1], 1 / 1.5);
