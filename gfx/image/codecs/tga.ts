import { decodeTga } from "@lunapaint/tga-codec";
import { viewOf } from "../../../core/io/bytes.ts";
import { checkDeclaredSize, cutOff, type Decoded } from "./codec.ts";

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  if (bytes.length < 18) throw cutOff();
  const view = viewOf(bytes);
  const width = view.getUint16(12, true);
  const height = view.getUint16(14, true);
  checkDeclaredSize(width, height);

  // The decoder would allocate first and then read past the end, so the length is checked here.
  const pixelBytes = Math.ceil(bytes[16] / 8);
  const paletteBytes = bytes[1] * view.getUint16(5, true) * Math.ceil(bytes[7] / 8);
  let end = 18 + bytes[0] + paletteBytes;
  let missing = width * height;
  while (missing > 0 && end < bytes.length) {
    const runs = (bytes[2] & 8) !== 0;
    const packet = runs ? bytes[end++] : 0;
    const count = runs ? (packet & 127) + 1 : missing;
    end += (packet & 128 ? 1 : count) * pixelBytes;
    missing -= count;
  }
  if (missing > 0 || end > bytes.length) throw cutOff();

  const { data } = (await decodeTga(new Uint8Array(bytes))).image;
  const hasAlpha = bytes[16] === 32 || data.some((value, i) => i % 4 === 3 && value < 255);
  return { width, height, data: new Uint8ClampedArray(data), hasAlpha };
}
