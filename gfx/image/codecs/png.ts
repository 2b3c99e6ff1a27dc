// The order of the first two imports matters.
import { restoreProcess } from "./png_prelude.ts";
import initDecoder, { decode as decodePng, initSync } from "@jsquash/png/codec/pkg/squoosh_png.js";
import { crc32, tagAt, viewOf } from "../../../core/io/bytes.ts";
import { readPackageFile } from "../../../core/io/package_file.ts";
import { checkDeclaredSize, cutOff, type Decoded, Refusal } from "./codec.ts";

restoreProcess();

/** Offsets in the file, whose first chunk is its header. */
const Field = { firstChunk: 8, firstType: 12, width: 16, height: 20, colorType: 25, headerEnd: 33 } as const;
/** A chunk's length, type and checksum have four bytes each. */
const CHUNK_OVERHEAD = 12;
const COLOR_TYPE_ALPHA_BIT = 4;
/** A chunk whose type starts in lower case is not needed to show the picture. */
const LOWER_CASE_BIT = 32;

let loading: Promise<void> | undefined;

/** Samples are taken as stored: gamma and colour profiles are ignored. Animated files give their default image. */
export async function decode(bytes: Uint8Array): Promise<Decoded> {
  const decodeNow = await preparePngDecoder();
  return decodeNow(bytes);
}

/** Gives a decoder that needs no waiting. */
export async function preparePngDecoder(): Promise<(bytes: Uint8Array) => Decoded> {
  loading ??= loadDecoder();
  await loading;
  return (bytes) => {
    const hasAlpha = checkChunks(bytes);
    const { width, height, data } = decodePng(bytes);
    return { width, height, data: data as Uint8ClampedArray, hasAlpha };
  };
}

async function loadDecoder(): Promise<void> {
  const bytes = await readPackageFile(() => import.meta.resolve("@jsquash/png/codec/pkg/squoosh_png_bg.wasm"));
  if (bytes) initSync(bytes);
  else await initDecoder();
}

/** The decoder cannot say what is wrong with a file, so this looks first. Returns whether the file has alpha. */
function checkChunks(bytes: Uint8Array): boolean {
  const view = viewOf(bytes);
  if (bytes.length < Field.headerEnd) throw cutOff();
  if (tagAt(bytes, Field.firstType, 4) !== "IHDR") throw new Refusal("it is not a standard PNG file; export it again");
  checkDeclaredSize(view.getUint32(Field.width), view.getUint32(Field.height));

  let hasAlpha = (bytes[Field.colorType] & COLOR_TYPE_ALPHA_BIT) !== 0;
  let at: number = Field.firstChunk;
  let type = "";
  while (type !== "IEND") {
    if (at + CHUNK_OVERHEAD > bytes.length) throw cutOff();
    const end = at + CHUNK_OVERHEAD + view.getUint32(at);
    if (end > bytes.length) throw cutOff();

    const typeAt = at + 4;
    const checksumAt = end - 4;
    type = tagAt(bytes, typeAt, 4);
    const critical = (bytes[typeAt] & LOWER_CASE_BIT) === 0;
    if (critical && crc32(bytes.subarray(typeAt, checksumAt)) !== view.getUint32(checksumAt)) {
      throw new Refusal("the PNG data is damaged (a checksum is wrong); copy or export it again");
    }
    hasAlpha ||= type === "tRNS";
    at = end;
  }
  return hasAlpha;
}
