import { assertEquals, assertMatch } from "@std/assert";
import { runDeno } from "./support/files.ts";
import { succeeds } from "./support/projects.ts";

Deno.test("a game with one PNG starts without Node's emulation, and starts Clipper2 after its first frame", async () => {
  const report = JSON.parse(await succeeds(runDeno(["run", "-A", "tests/programs/watch_start.ts"])));
  // The counts are of WebAssembly instances: the PNG decoder's, and then Clipper2's.
  assertEquals(report, { afterImport: 0, inFrames: [1, 2], atEnd: 2, area: 75, sawProcess: false, hasProcess: true });
});

Deno.test("geometry works straight after the import, with no game", async () => {
  assertEquals(await succeeds(runDeno(["run", "--allow-read", "tests/programs/subtract_areas.ts"])), "75\n75\n");
});

Deno.test("without permission to read, the import succeeds and each use of Clipper2 gives the remedy", async () => {
  const out = await succeeds(runDeno(["run", "--no-prompt", "tests/programs/subtract_areas.ts"]));
  assertMatch(out, /^(Cannot compute geometry: Clipper2 did not load \(.+\); run Deno with --allow-read\n){2}$/);
});
