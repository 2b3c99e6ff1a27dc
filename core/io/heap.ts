// A full JavaScript heap ends the program with no error to catch, so a parser estimates its need first.

import { MAX_HEAP_SHARE } from "../limits.ts";
import { AssetError } from "./asset_error.ts";

const MIB = 2 ** 20;
/** Any heap has room for this much. Asking for the heap's size takes about 30 ms the first time. */
const ALWAYS_FITS = 32 * MIB;
/** For a browser that does not tell. */
const USUAL_HEAP = 4096 * MIB;

interface Runtime {
  process?: { getBuiltinModule?(name: "node:v8"): { getHeapStatistics(): { heap_size_limit: number } } };
  performance?: { memory?: { jsHeapSizeLimit: number } };
}

let allowance: number | undefined;

/** Whether one file may take this many bytes of the heap. */
export function fitsHeap(bytes: number): boolean {
  return bytes <= ALWAYS_FITS || bytes <= heapAllowance();
}

/** The limit, as an error message gives it. */
export function heapLimitText(): string {
  return `the limit of ${Math.floor(heapAllowance() / MIB)} MiB (${MAX_HEAP_SHARE * 100}% of the JavaScript heap)`;
}

/** Refuses a file that would take this many bytes, if that is too many. */
export function checkHeap(bytes: number, source: string): void {
  if (fitsHeap(bytes)) return;
  throw new AssetError(
    source,
    `it is too large: reading it would take more memory than ${heapLimitText()}; split it into smaller files`,
  );
}

/** The bytes that each character of a text takes. */
export function characterSize(text: string): number {
  return /[\u0100-\uffff]/.test(text) ? 2 : 1;
}

function heapAllowance(): number {
  if (allowance === undefined) {
    const { process, performance } = globalThis as Runtime;
    const heap = process?.getBuiltinModule?.("node:v8").getHeapStatistics().heap_size_limit;
    allowance = MAX_HEAP_SHARE * (heap ?? performance?.memory?.jsHeapSizeLimit ?? USUAL_HEAP);
  }
  return allowance;
}
