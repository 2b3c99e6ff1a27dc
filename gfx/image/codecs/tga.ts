import { decodeTga } from "@lunapaint/tga-codec";
import { viewOf } from "../../../core/io/bytes.ts";
import { checkDeclaredSize, cutOff, type Decoded } from "./codec.ts";

/** Offsets in the header. Depths are in bits. */
const Field = {
  idSize: 0,
  hasPalette: 1,
  kind: 2,
  paletteLength: 5,
  paletteDepth: 7,
  width: 12,
  height: 14,
  depth: 16,
} as const;
const HEADER_SIZE = 18;
const RUN_LENGTH_KIND = 0x08;
/** The bits of a packet's first byte. The count is one less than its pixels. */
const Packet = { repeats: 0x80, count: 0x7f } as const;

export async function decode(bytes: Uint8Array): Promise<Decoded> {
  if (bytes.length < HEADER_SIZE) throw cutOff();
  const view = viewOf(bytes);
  const width = view.getUint16(Field.width, true);
  const height = view.getUint16(Field.height, true);
  checkDeclaredSize(width, height);
  checkLength(bytes, width * height);

  const { image } = await decodeTga(new Uint8Array(bytes));
  const hasAlpha = bytes[Field.depth] === 32 || image.data.some((value, i) => i % 4 === 3 && value < 255);
  return { width, height, data: new Uint8ClampedArray(image.data), hasAlpha };
}

/** The decoder would allocate first and then read past the end. */
function checkLength(bytes: Uint8Array, pixels: number): void {
  const pixelBytes = Math.ceil(bytes[Field.depth] / 8);
  const paletteLength = bytes[Field.hasPalette] * viewOf(bytes).getUint16(Field.paletteLength, true);
  const paletteBytes = paletteLength * Math.ceil(bytes[Field.paletteDepth] / 8);
  let end = HEADER_SIZE + bytes[Field.idSize] + paletteBytes;

  if (bytes[Field.kind] & RUN_LENGTH_KIND) {
    let missing = pixels;
    while (missing > 0) {
      if (end >= bytes.length) throw cutOff();
      const packet = bytes[end];
      const count = (packet & Packet.count) + 1;
      const stored = packet & Packet.repeats ? 1 : count;
      end += 1 + stored * pixelBytes;
      missing -= count;
    }
  } else {
    end += pixels * pixelBytes;
  }
  if (end > bytes.length) throw cutOff();
}
