// Turns a mix down for as long as it is too loud. A side chain follows the mix's peaks and drives one gain, which is
// exactly 1 until a peak passes the ceiling. The mix itself goes through nothing else, so it is not delayed.
//
// It is built of plain nodes. DynamicsCompressorNode delays and amplifies everything, and an AudioWorklet starts late
// and is missing from a page that is not served securely.

import type { Context, Node } from "./web_audio.ts";

/** Just below full scale, which leaves room for the side chain's rounding. */
const CEILING = 0.999;
/** The loudest peak that is brought down to the ceiling, in ceilings. A wave shaper takes values up to 1 only. */
const RANGE = 256;
/** Points of the gain's curve for each ceiling. Between them it is too high by 1 part in 4,096 at most. */
const CURVE_STEPS = 32;
/**
 * Seconds. Each doubles the number of moments at which a peak is remembered. Together they span half a cycle of 20 Hz,
 * so the gain does not follow the wave itself. They are not multiples of each other, so that no tone slips between them.
 */
const HOLDS = [0.00013, 0.00029, 0.00053, 0.00103, 0.00197, 0.00373, 0.0071, 0.0137];
/** Time constants, in seconds. The first rounds off the end of a short hold, and the second is the slow way back. */
const RELEASES = [0.007, 0.1];

/** The input of a new limiter, which plays to the context's destination. */
export function createLimiter(context: Context): Node {
  const input = context.createGain();
  const sides = context.createChannelSplitter(2);
  const scaled = amplify(context, input, 1 / (CEILING * RANGE));
  shape(context, scaled, [1, 0, 1]).connect(sides);
  const [left, right] = [0, 1].map((side) => {
    const node = context.createGain();
    sides.connect(node, side);
    return node;
  });

  // Both sides get the same gain, so that nothing moves between the ears.
  let peak = greater(context, left, right);
  for (const seconds of HOLDS) peak = greater(context, peak, delay(context, peak, seconds));
  for (const seconds of RELEASES) peak = greater(context, peak, smooth(context, peak, seconds));

  const output = amplify(context, input, 1);
  shape(context, peak, gainCurve()).connect(output.gain);
  output.connect(context.destination);
  return input;
}

/** What to add to a gain of 1, for each peak from -RANGE to RANGE. */
function gainCurve(): Float32Array {
  const middle = RANGE * CURVE_STEPS;
  const curve = new Float32Array(2 * middle + 1);
  for (let step = CURVE_STEPS; step <= middle; step++) curve[middle + step] = CURVE_STEPS / step - 1;
  return curve;
}

/** The greater of two signals at each sample: `a`, and whatever `b` has over it. A node adds up its inputs. */
function greater(context: Context, a: Node, b: Node): Node {
  const excess = shape(context, b, [0, 0, 1]);
  amplify(context, a, -1).connect(excess);
  const sum = amplify(context, a, 1);
  excess.connect(sum);
  return sum;
}

function amplify(context: Context, input: Node, gain: number) {
  const node = context.createGain();
  node.gain.value = gain;
  input.connect(node);
  return node;
}

/** `curve` gives the outputs for evenly spaced inputs from -1 to 1. */
function shape(context: Context, input: Node, curve: ArrayLike<number>): Node {
  const node = context.createWaveShaper();
  node.curve = new Float32Array(curve);
  input.connect(node);
  return node;
}

function delay(context: Context, input: Node, seconds: number): Node {
  const node = context.createDelay(2 * seconds + 1 / context.sampleRate);
  // Between two samples, a peak would be blunted.
  node.delayTime.value = Math.ceil(seconds * context.sampleRate) / context.sampleRate;
  input.connect(node);
  return node;
}

/** A low-pass filter of one pole, which never overshoots. */
function smooth(context: Context, input: Node, seconds: number): Node {
  const kept = Math.exp(-1 / (seconds * context.sampleRate));
  const node = context.createIIRFilter([1 - kept, 0], [1, -kept]);
  input.connect(node);
  return node;
}
