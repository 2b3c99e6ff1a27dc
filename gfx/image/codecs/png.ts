// The order of the first two imports matters.
import { restoreProcess } from "./png_prelude.ts";
import initDecoder, { decode as decodePng, initSync } from "@jsquash/png/codec/pkg/squoosh_png.js";
import { readPackageFile } from "../../../core/io/package_file.ts";
import type { Decoded } from "./codec.ts";
import { checkChunks } from "./png_chunks.ts";

restoreProcess();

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
