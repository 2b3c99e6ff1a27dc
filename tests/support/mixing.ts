// Mixing on an offline context, with calls at exact times.

import { assertAlmostEquals } from "@std/assert";
import { OfflineAudioContext } from "node-web-audio-api";
import { Mixer, Sound } from "@leveret/engine";
import { wav } from "./sounds.ts";

// At this rate a block of 128 samples is 1/64 s, so the times at which a context can pause are exact.
export const RATE = 8192;
/** Samples after which a sudden change has been smoothed in. */
export const SETTLED = 48;

/** A stereo sound whose two sides are `level(seconds)`. */
export function soundOf(seconds, level) {
  const samples = Int16Array.from({ length: 2 * seconds * RATE }, (_, i) => level((i >> 1) / RATE) * 32_768);
  return Sound.load(wav(samples, { rate: RATE, channels: 2 }));
}
export const half = await soundOf(1, () => 0.5);
export const quarter = await soundOf(0.25, () => 0.25);
export const rising = await soundOf(1, (time) => time / 2);

/** The left side of a second of mixing, with the other as `right`. `script` gives pairs of a time and what to do then. */
export async function hear(script, options = {}) {
  // A pause that has not reached the native thread when rendering starts is refused, and the run is made again.
  for (let patience = 5; patience < 5000; patience *= 3) {
    const context = new OfflineAudioContext(2, RATE, RATE);
    const [[, start], ...later] = script(new Mixer(context, options));
    const errors = [];
    const pauses = later.map(async ([time, act]) => {
      await context.suspend(time);
      try {
        act();
      } catch (error) {
        errors.push(error);
      }
      await context.resume();
    });
    const outcomes = Promise.allSettled(pauses);
    start();
    await new Promise((resolve) => setTimeout(resolve, patience));
    const buffer = await context.startRendering();
    if ((await outcomes).some(({ status }) => status === "rejected")) continue;
    if (errors.length > 0) throw errors[0];
    return Object.assign(buffer.getChannelData(0).slice(), { right: buffer.getChannelData(1).slice() });
  }
  throw new Error("The context does not pause");
}

export function assertHeard(samples, expected, from = 0, to = RATE) {
  for (let i = from; i < to; i++) assertAlmostEquals(samples[i], expected(i / RATE), 0.002, `at ${i / RATE} s`);
}
