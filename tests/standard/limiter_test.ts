import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { OfflineAudioContext } from "node-web-audio-api";
import { Mixer, Random, Sound } from "@leveret/engine";
import { wav } from "../support/sounds.ts";

const RATE = 48_000;

/** A stereo sound, the same on both sides. */
function soundOf(seconds, wave) {
  const mono = Float32Array.from({ length: seconds * RATE }, (_, i) => wave(i / RATE));
  const samples = Float32Array.from({ length: 2 * mono.length }, (_, i) => mono[i >> 1]);
  return Sound.load(wav(samples, { rate: RATE, channels: 2, format: 3, bits: 32 }));
}

async function mix(seconds, play, options = {}) {
  const context = new OfflineAudioContext(2, seconds * RATE, RATE);
  play(new Mixer(context, options));
  const buffer = await context.startRendering();
  return [0, 1].map((side) => buffer.getChannelData(side).slice());
}

const sine = (hertz) => (time) => Math.sin(2 * Math.PI * hertz * time);
const peakOf = (samples) => samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
const random = new Random(1);
const noise = await soundOf(0.25, () => random.integer(-990, 990) / 1000);

Deno.test("a mix that stays within 0.99 comes out sample for sample, with no delay", async () => {
  const expected = noise.samples();
  for (const side of await mix(0.25, (mixer) => mixer.play(noise))) {
    assertEquals(side.findIndex((sample, i) => sample !== expected[i]), -1);
  }
});

Deno.test("20 voices peak at 1 from the first sample, and a tone keeps its shape", async () => {
  for (const hertz of [30, 440, 3000]) {
    const tone = await soundOf(0.25, (time) => sine(hertz)(time) / 2);
    const play = (mixer) => Array.from({ length: 20 }, () => mixer.play(tone));
    const [left] = await mix(0.25, play);
    assert(peakOf(left) <= 1, `${hertz} Hz peaks at ${peakOf(left)}`);
    for (let i = RATE / 10; i < left.length; i++) {
      assertAlmostEquals(left[i], sine(hertz)(i / RATE), 0.02, `${hertz} Hz`);
    }
    if (hertz === 440) assertAlmostEquals(peakOf((await mix(0.25, play, { limiter: false }))[0]), 10, 0.01);
  }
});

Deno.test("noise of any loudness stays within 1, and both sides are turned down alike", async () => {
  for (const volume of [1.02, 1.5, 10, 160]) {
    // A stereo sound that is panned halfway has 1 + √½ of itself on one side, and √½ on the other.
    const [left, right] = await mix(0.25, (mixer) => mixer.play(noise, { volume: volume / 1.7, pan: 0.5 }));
    assert(peakOf(right) <= 1 && peakOf(right) > 0.99, `${volume} peaks at ${peakOf(right)}`);
    left.forEach((sample, i) => assertAlmostEquals(sample * (1 + Math.SQRT2), right[i], 1e-4));
  }
});

Deno.test("after a bang the rest of the mix comes back smoothly, and is then exact again", async () => {
  const hum = await soundOf(0.75, () => 0.25);
  for (const seconds of [0.002, 0.25]) {
    const bang = await soundOf(seconds, () => 1);
    const [left] = await mix(0.75, (mixer) => [mixer.play(hum), mixer.play(bang, { volume: 10 })]);
    const end = seconds * RATE;
    assertAlmostEquals(left[end + 100], 0.25 / 10.25, 0.001);
    for (let i = end + 2; i < left.length; i++) assertAlmostEquals(left[i], left[i - 1], 0.001, `sample ${i}`);
    assert(left.slice(end + 0.3 * RATE).every((sample) => sample === 0.25));
  }
});
