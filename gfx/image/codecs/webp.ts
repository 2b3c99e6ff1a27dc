import decodeWebp from "@jsquash/webp/decode.js";
import { tagAt, viewOf } from "../../../core/io/bytes.ts";
import { checkDeclaredSize, cutOff, type Decoded } from "./codec.ts";

/** An animation gives its first frame. */
export async function decode(bytes: Uint8Array): Promise<Decoded> {
  const view = viewOf(bytes);
  const uint24 = (at: number) => view.getUint16(at, true) + bytes[at + 2] * 65536;
  if (bytes.length < 26 || view.getUint32(4, true) + 8 > bytes.length) throw cutOff();
  const kind = tagAt(bytes, 12, 4);
  const bits = view.getUint32(21, true);
  if (kind !== "VP8L" && bytes.length < 30) throw cutOff();
  let [width, height, hasAlpha] = [(bits & 0x3fff) + 1, (bits >> 14 & 0x3fff) + 1, (bits >> 28 & 1) === 1];
  if (kind === "VP8 ") {
    [width, height, hasAlpha] = [view.getUint16(26, true) & 0x3fff, view.getUint16(28, true) & 0x3fff, false];
  }
  if (kind === "VP8X") [width, height, hasAlpha] = [uint24(24) + 1, uint24(27) + 1, (bytes[20] & 0x12) !== 0];
  checkDeclaredSize(width, height);

  if (kind !== "VP8X" || (bytes[20] & 2) === 0) {
    return {
      width,
      height,
      hasAlpha,
      data: (await decodeWebp(new Uint8Array(bytes).buffer)).data as Uint8ClampedArray,
    };
  }

  // The decoder refuses animations, so the first frame's chunks get the header of a still image of their size.
  let at = 12;
  while (at + 24 <= bytes.length && tagAt(bytes, at, 4) !== "ANMF") {
    at += 8 + Math.ceil(view.getUint32(at + 4, true) / 2) * 2;
  }
  if (at + 24 > bytes.length) throw new Error("it holds no frame");
  const chunks = bytes.subarray(at + 24, at + 8 + view.getUint32(at + 4, true));
  const still = new Uint8Array(30 + chunks.length);
  still.set(bytes.subarray(0, 30));
  still.set(bytes.subarray(at + 14, at + 20), 24);
  still.set(chunks, 30);
  still[20] = 0x10;
  viewOf(still).setUint32(4, still.length - 8, true);
  const frame = await decode(still);
  const left = uint24(at + 8) * 2;
  const top = uint24(at + 11) * 2;
  if (left + frame.width > width || top + frame.height > height) throw new Error("a frame lies outside the picture");
  const data = new Uint8ClampedArray(width * height * 4);
  const row = frame.width * 4;
  for (let y = 0; y < frame.height; y++) {
    data.set(frame.data.subarray(y * row, y * row + row), ((top + y) * width + left) * 4);
  }
  return { width, height, data, hasAlpha };
}
