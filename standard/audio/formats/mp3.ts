import { viewOf } from "../../../core/io/bytes.ts";
import type { Measure } from "./measure.ts";

/** MPEG 1's sample rates. */
const SAMPLE_RATES = [44_100, 48_000, 32_000];
/** What divides them, by the version's code: MPEG 2.5, reserved, MPEG 2, MPEG 1. */
const RATE_DIVISORS = [4, NaN, 2, 1];
const MPEG1 = 3;
const MONO = 3;

/**
 * Counts frame headers wherever they are, since decoders differ in how they find their way through a damaged file.
 * Other bytes pass for headers too, and add up to a fifth to the length. `start` is where the ID3 tags end.
 */
export function measureMp3(bytes: Uint8Array, start: number): Measure | undefined {
  const view = viewOf(bytes);
  let at = start;
  // A tag may be followed by padding.
  while (at > 0 && view.getUint8(at) === 0) at++;
  const first = frameAt(bytes, at);
  if (!first) return undefined;

  let seconds = 0;
  for (; at < bytes.length; at++) {
    if (bytes[at] === 0xff) seconds += frameAt(bytes, at)?.seconds ?? 0;
  }
  return { ...first, seconds };
}

function frameAt(bytes: Uint8Array, at: number): Measure | undefined {
  const isLayer3 = bytes[at] === 0xff && (bytes[at + 1] & 0xe6) === 0xe2;
  if (!isLayer3) return undefined;
  const version = (bytes[at + 1] >> 3) & 3;
  const sampleRate = SAMPLE_RATES[(bytes[at + 2] >> 2) & 3] / RATE_DIVISORS[version];
  if (!sampleRate) return undefined;
  const samples = version === MPEG1 ? 1152 : 576;
  const channelMode = bytes[at + 3] >> 6;
  return { sampleRate, channels: channelMode === MONO ? 1 : 2, seconds: samples / sampleRate };
}
