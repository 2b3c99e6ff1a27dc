import { AssetError } from "../../core/io/asset_error.ts";
import { tagAt, viewOf } from "../../core/io/bytes.ts";

/** MPEG 1's sample rates. MPEG 2 halves them, and MPEG 2.5 halves them again. */
const MP3_RATES = [44_100, 48_000, 32_000];

/**
 * Tells a sound file's kind by its content, and gives its sample rate and a copy that is fit to decode. Decoding at
 * the file's own rate keeps its length exact, which a gapless loop needs.
 */
export function inspect(file: Uint8Array, source: string): { sampleRate: number; bytes: Uint8Array<ArrayBuffer> } {
  const bytes = new Uint8Array(file), refuse = (reason: string) => new AssetError(source, reason);
  let sampleRate: number | undefined;
  try {
    sampleRate = /^RIFF.{4}WAVE/s.test(tagAt(bytes, 0, 12)) ? inspectWav(bytes) : rateOfCompressed(bytes);
  } catch (error) {
    throw error instanceof RangeError ? refuse("the sound file is cut off; copy or export it again") : error;
  }
  if (sampleRate === undefined) throw refuse("it is not a WAV, Ogg Vorbis, MP3 or FLAC file; export it as one");
  if (sampleRate < 3000 || sampleRate > 384_000) {
    throw refuse(`its sample rate is ${sampleRate} Hz; export it at 44,100`);
  }
  return { sampleRate, bytes };
}

function inspectWav(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  // Some programs write a wrong total length, which the decoder would refuse.
  view.setUint32(4, bytes.length - 8, true);
  for (let at = 12, sampleRate = 0;;) {
    const length = view.getUint32(at + 4, true), kind = tagAt(bytes, at, 4), left = bytes.length - at - 8;
    if (kind === "fmt ") sampleRate = view.getUint32(at + 12, true);
    if (kind !== "data") {
      at += 8 + length + length % 2;
      continue;
    }
    // A program that was writing to a pipe leaves a huge length for "unknown".
    if (length > left && length < 0x7fff0000) throw new RangeError("The samples end early");
    view.setUint32(at + 4, Math.min(length, left), true);
    return sampleRate;
  }
}

function rateOfCompressed(bytes: Uint8Array): number | undefined {
  const view = viewOf(bytes);
  let at = 0;
  while (tagAt(bytes, at, 3) === "ID3") {
    at += 10 + [6, 7, 8, 9].reduce((size, i) => size << 7 | view.getUint8(at + i) & 127, 0);
  }
  if (tagAt(bytes, at, 4) === "fLaC") return view.getUint32(at + 18) >>> 12;
  if (tagAt(bytes, 0, 4) === "OggS") {
    const packet = 27 + view.getUint8(26);
    return tagAt(bytes, packet + 1, 6) === "vorbis" ? view.getUint32(packet + 12, true) : undefined;
  }
  while (at > 0 && view.getUint8(at) === 0) at++;
  const version = bytes[at + 1] >> 3 & 3, isFrame = bytes[at] === 0xff && (bytes[at + 1] & 0xe6) === 0xe2;
  return isFrame ? MP3_RATES[bytes[at + 2] >> 2 & 3] / [4, NaN, 2, 1][version] || undefined : undefined;
}
