// The order of the first two imports matters.
import { restoreProcess } from "./png_prelude.ts";
import initDecoder, { decode as decodePng, initSync } from "@jsquash/png/codec/pkg/squoosh_png.js";
import { crc32, tagAt, viewOf } from "../../../core/io/bytes.ts";
import { readPackageFile } from "../../../core/io/package_file.ts";
import { checkDeclaredSize, cutOff, type Decoded, Refusal } from "./codec.ts";

restoreProcess();

let loading: Promise<void> | undefined;

/** Samples are taken as stored: gamma and colour profiles are ignored. Animated files give their default image. */
export async function decode(bytes: Uint8Array): Promise<Decoded> {
  return (await preparePngDecoder())(bytes);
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
  if (bytes.length < 33) throw cutOff();
  if (tagAt(bytes, 12, 4) !== "IHDR") throw new Refusal("it is not a standard PNG file; export it again");
  checkDeclaredSize(view.getUint32(16), view.getUint32(20));

  let hasAlpha = (bytes[25] & 4) !== 0;
  for (let at = 8, type = ""; type !== "IEND";) {
    const end = at + 12 > bytes.length ? Infinity : at + 12 + view.getUint32(at);
    if (end > bytes.length) throw cutOff();
    type = tagAt(bytes, at + 4, 4);
    const critical = (bytes[at + 4] & 32) === 0;
    if (critical && crc32(bytes.subarray(at + 4, end - 4)) !== view.getUint32(end - 4)) {
      throw new Refusal("the PNG data is damaged (a checksum is wrong); copy or export it again");
    }
    hasAlpha ||= type === "tRNS";
    at = end;
  }
  return hasAlpha;
}
