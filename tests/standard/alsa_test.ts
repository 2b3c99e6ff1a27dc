import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { runDeno, tempFolder } from "../support/files.ts";

const ignore = Deno.build.os !== "linux";

const NO_CARD = 'pcm.default { type hw; card "absent" }';

const PLAY = `import { Mixer, Sound } from "@leveret/engine";
  const mixer = new Mixer();
  const voice = mixer.play(await Sound.load("tests/standard/sounds/tone.ogg"));
  while (voice.playing) await new Promise((resolve) => setTimeout(resolve, 5));
  mixer.destroy();`;

/** Runs a program with this in place of all of ALSA's configuration. */
async function runWithAlsa(configuration: string, program: string) {
  using folder = tempFolder({ "alsa.conf": configuration });
  return await runDeno(["eval", program], { env: { ALSA_CONFIG_PATH: `${folder.path}/alsa.conf` } });
}

Deno.test("without a sound card, a sound plays to its end and ALSA prints nothing", { ignore }, async () => {
  const { code, out, err } = await runWithAlsa(NO_CARD, PLAY);
  assertEquals([code, out + err], [0, ""]);
});

Deno.test("with a sound device, the sound reaches it and ALSA prints nothing", { ignore }, async () => {
  using folder = tempFolder();
  const heard = `${folder.path}/heard.raw`;
  const device = `pcm.default { type file; file "${heard}"; format raw; slave.pcm { type null } }`;
  // This device takes samples as fast as they come, so a sound that did not loop could be over before it began.
  const program = `import { Mixer, Sound } from "@leveret/engine";
    const mixer = new Mixer();
    mixer.play(await Sound.load("tests/standard/sounds/tone.ogg"), { loop: true });
    using file = Deno.openSync("${heard}");
    const chunk = new Uint8Array(2 ** 20);
    const deadline = Date.now() + 10_000;
    while (chunk.every((byte) => byte === 0) && Date.now() < deadline) await file.read(chunk);
    mixer.destroy();`;
  const { code, out, err } = await runWithAlsa(device, program);
  assertEquals([code, out + err], [0, ""]);
  assert(Deno.readFileSync(heard).some((byte) => byte !== 0));
});

Deno.test("ALSA still reports the errors of a program's own use of it", { ignore }, async () => {
  const program = `${PLAY}
    const { AudioContext } = await import("node-web-audio-api");
    try { new AudioContext(); } catch { /* There is no device. */ }`;
  const { code, err } = await runWithAlsa(NO_CARD, program);
  assertEquals(code, 0, err);
  assertStringIncludes(err, "ALSA lib");
});
