// The package's main entry loads Node's worker threads, which would add 35 ms to the start of every game.
import { zlibSync } from "fflate/browser";
import { pngFile } from "./png_file.ts";

/** From 0 to 9. Higher levels take much longer and save little. */
const COMPRESSION_LEVEL = 3;

/** The bytes of a PNG file that holds the pixels exactly. */
export function encodePng(pixels: ImageData): Uint8Array {
  return pngFile(pixels, (bytes) => zlibSync(bytes, { level: COMPRESSION_LEVEL }));
}
