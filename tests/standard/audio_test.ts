import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertFalse,
  assertRejects,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { AudioContext, OfflineAudioContext } from "node-web-audio-api";
import { AssetError, Mixer, Sound } from "@leveret/engine";
import { Desktop } from "../support/desktop.ts";
import { headless } from "../support/drawing.ts";
import { dataTest, ROOT, runDeno } from "../support/files.ts";

// A quarter of a second of 400 Hz at half volume and 8,000 samples a second, saved by SoX and FFmpeg.
const file = (kind) => Deno.readFileSync(`${ROOT}tests/standard/sounds/tone.${kind}`);
const tone = await Sound.load(file("wav"));
const wave = (seconds) => 0.5 * Math.sin(2 * Math.PI * 400 * seconds);
const CENTRE = Math.SQRT1_2;

/** The two channels of a second of whatever `play` starts. */
async function mix(play, rate = 8000) {
  const context = new OfflineAudioContext(2, rate, rate);
  play(new Mixer(context));
  const buffer = await context.startRendering();
  return [0, 1].map((channel) => buffer.getChannelData(channel).slice());
}

/** From 10 ms on, when any change of volume has been smoothed in. */
function assertWave(samples, expected, tolerance = 0.002) {
  for (let i = samples.length / 100; i < samples.length; i++) {
    const value = expected(i / samples.length);
    if (value !== null) assertAlmostEquals(samples[i], value, tolerance, `sample ${i}`);
  }
}
const once = (t, end = 0.25) => Math.abs(t - end) < 0.01 ? null : t < end ? 1 : 0;

Deno.test("WAV, Ogg Vorbis, MP3 and FLAC decode to the tone that was saved", async () => {
  for (const kind of ["wav", "flac", "ogg", "mp3"]) {
    const sound = await Sound.load(file(kind));
    assertEquals([sound.sampleRate, sound.channels, sound.duration], [8000, 1, 0.25], kind);
    sound.samples().slice(400, 1600).forEach((sample, i) => assertAlmostEquals(sample, wave(i / 8000), 0.04, kind));
  }
});

Deno.test("junk and cut-off sounds are refused, and a wrong total length is forgiven", async () => {
  await assertRejects(() => Sound.load(new Uint8Array(500).fill(7)), AssetError, "not a WAV");
  for (const length of [20, 1000]) {
    await assertRejects(() => Sound.load(file("wav").subarray(0, length)), AssetError, "cut off");
  }
  await assertRejects(() => Sound.load(file("ogg").subarray(0, 100)), AssetError, "damaged");
  assertEquals((await Sound.load(file("wav").with(4, 1))).duration, 0.25);
});

Deno.test("volumes multiply through the channels, and pan and pitch do what they say", async () => {
  const [left, right] = await mix((mixer) => {
    mixer.master.volume = 0.8;
    mixer.channel("effects").volume = 0.5;
    mixer.play(tone, { channel: "effects/steps", volume: 0.5, pan: -1 });
    mixer.channel("effects/steps").volume = 0.25;
    mixer.play(tone, { pan: 1, pitch: 2 });
  });
  assertWave(left, (t) => once(t) && wave(t) * 0.05);
  assertWave(right, (t) => once(t, 0.125) && wave(2 * t) * 0.8);
});

Deno.test("a loop has no gap, at the file's own rate or another", async () => {
  for (const [rate, tolerance] of [[8000, 0.006], [44_100, 0.015]]) {
    assertWave((await mix((mixer) => mixer.play(tone, { loop: true }), rate))[0], (t) => wave(t) * CENTRE, tolerance);
  }
});

Deno.test("fades are even, and new music crosses over the old", async () => {
  assertWave(
    (await mix((mixer) => mixer.play(tone, { loop: true, fadeIn: 0.5 })))[0],
    (t) => wave(t) * CENTRE * Math.min(1, 2 * t),
    0.006,
  );
  const other = await Sound.load(file("flac"));
  const [left, right] = await mix((mixer) => {
    assertStrictEquals(mixer.playMusic(tone, { pan: -1 }), mixer.playMusic(tone));
    mixer.playMusic(other, { pan: 1, fadeIn: 0.8 });
    mixer.channel("music").volume = 0.5;
  });
  assertWave(left, (t) => wave(t) * 0.5 * Math.max(0, 1 - t / 0.8), 0.006);
  assertWave(right, (t) => wave(t) * 0.5 * Math.min(1, t / 0.8), 0.006);
});

Deno.test("mixing goes on while the game's thread is stalled", async () => {
  const context = new AudioContext({ sinkId: { type: "none" } });
  const voice = new Mixer(context).play(tone);
  assert(voice.playing);
  for (const deadline = Date.now() + 20_000; voice.playing && Date.now() < deadline;);
  assertFalse(voice.playing);
  await context.close();
});

Deno.test("a headless game keeps time silently, and refuses nonsense", async () => {
  using game = await headless();
  const voice = game.audio.play(tone, { loop: true });
  assert(voice.playing);
  game.audio.stopAll();
  assertFalse(voice.playing);
  assertThrows(() => game.audio.play(tone, { pitch: 0 }), RangeError, "pitch");
  assertThrows(() => game.audio.play("jump.wav"), TypeError, "Sound.load");
});

Deno.test("a game with sound prints nothing and ends by itself, with or without a sound device", async () => {
  await using desktop = await Desktop.start();
  const program = `import { Game, Sound } from "@leveret/engine";
    const game = await Game.create({ width: 64, height: 64 });
    game.audio.playMusic(await Sound.load("tests/standard/sounds/tone.ogg"), { volume: 0 });
    game.world.after(0.1, () => game.quit());
    await game.run();`;
  const { code, out, err } = await runDeno(["eval", program], { env: { ...desktop.env, XDG_RUNTIME_DIR: "/tmp" } });
  assertEquals([code, out + err], [0, ""]);
});

dataTest("sounds saved by other programs have the rate, length and energy that FFmpeg decodes", async (data) => {
  for (const line of Deno.readTextFileSync(`${ROOT}tests/standard/ffmpeg_measures.txt`).trim().split("\n")) {
    const [name, rate, channels, length, energy] = line.split(" ");
    const sound = await Sound.load(`${data}/audio/${name}`);
    const samples = sound.samples();
    assertEquals([sound.sampleRate, sound.channels], [+rate, +channels], name);
    // Decoders differ on the padding at the ends of a lossy file.
    assertAlmostEquals(samples.length, +length, /mp3|ogg/.test(name) ? 1152 : 0, name);
    assertAlmostEquals(samples.reduce((sum, sample) => sum + sample ** 2, 0), +energy, energy * 0.01, name);
  }
});
