import { MAX_NESTING } from "../limits.ts";
import { AssetError } from "./asset_error.ts";
import { characterSize, checkHeap } from "./heap.ts";

/** The bytes that V8 takes for each part of a parsed value, rounded up. */
export const JsonCost = {
  /** A place in an array or an object. A small whole number needs no more. */
  slot: 8,
  /** Any other number. */
  boxedNumber: 16,
  /** Besides its characters. */
  string: 24,
  container: 64,
  /** A key that no earlier object had in that place needs a hidden class, or room in a dictionary. */
  newKey: 240,
} as const;

/** An object with more keys than this may be kept as a dictionary. */
const MAX_SHARED_KEYS = 100;
const SMALL_NUMBER_DIGITS = 9;
const CHARACTERS_PER_CHECK = 2 ** 20;
/** The multiplier of the FNV-1a hash. */
const FNV_PRIME = 0x01000193;

const code = (character: string) => character.charCodeAt(0);
const QUOTE = code('"');
const BACKSLASH = code("\\");
const COMMA = code(",");
const COLON = code(":");
const OPEN_ARRAY = code("[");
const CLOSE_ARRAY = code("]");
const OPEN_OBJECT = code("{");
const CLOSE_OBJECT = code("}");
const ZERO = code("0");
const NINE = code("9");
const MINUS = code("-");
const POINT = code(".");
const SMALL_E = code("e");
const CAPITAL_E = code("E");

/**
 * Refuses JSON that nests too deep or would fill the heap, without parsing it. Mistakes of syntax are left to the
 * parser, which stops at the first.
 */
export function checkJsonSize(text: string, source: string): void {
  const size = characterSize(text);
  const shapes = new Shapes();
  let bytes = text.length * size;
  let depth = 0;
  let digits = 0;
  let stringStart = 0;
  let stringEnd = 0;
  let nextCheck = 0;

  for (let at = 0; at < text.length; at++) {
    if (at >= nextCheck) {
      checkHeap(bytes, source);
      nextCheck = at + CHARACTERS_PER_CHECK;
    }
    const character = text.charCodeAt(at);
    if (character >= ZERO && character <= NINE) {
      digits++;
      if (digits === SMALL_NUMBER_DIGITS + 1) bytes += JsonCost.boxedNumber;
      continue;
    }

    if (character === COMMA) {
      bytes += JsonCost.slot;
    } else if (character === QUOTE) {
      stringStart = at + 1;
      stringEnd = closingQuote(text, stringStart);
      bytes += JsonCost.string + (stringEnd - stringStart) * size;
      at = stringEnd;
    } else if (character === COLON) {
      // The string before it was a key, and objects of one shape share their keys.
      if (shapes.addKey(depth, text, stringStart, stringEnd)) bytes += JsonCost.newKey;
      else bytes -= JsonCost.string + (stringEnd - stringStart) * size;
      stringStart = stringEnd;
    } else if (character === OPEN_ARRAY || character === OPEN_OBJECT) {
      depth++;
      if (depth > MAX_NESTING) throw new AssetError(source, `it nests deeper than the limit of ${MAX_NESTING}`);
      shapes.open(depth);
      bytes += JsonCost.container;
    } else if (character === CLOSE_ARRAY || character === CLOSE_OBJECT) {
      depth--;
      if (depth <= 0) break;
    } else if (character === POINT || (digits > 0 && (character === SMALL_E || character === CAPITAL_E))) {
      bytes += JsonCost.boxedNumber;
    } else if (character === MINUS && text.charCodeAt(at + 1) === ZERO) {
      bytes += JsonCost.boxedNumber;
    }
    digits = 0;
  }
  checkHeap(bytes, source);
}

/** The index of the quote that ends a string, or the length of the text. */
function closingQuote(text: string, start: number): number {
  for (let at = start; at < text.length; at++) {
    const character = text.charCodeAt(at);
    if (character === QUOTE) return at;
    if (character === BACKSLASH) at++;
  }
  return text.length;
}

/** Remembers, by their hashes, the latest sequences of keys that objects have started with. */
class Shapes {
  readonly #seen = new Int32Array(4096);
  /** Of the object that is open at each depth. */
  readonly #hashes = new Int32Array(MAX_NESTING + 1);
  readonly #keyCounts = new Int32Array(MAX_NESTING + 1);

  open(depth: number): void {
    this.#hashes[depth] = 1;
    this.#keyCounts[depth] = 0;
  }

  /** Returns whether the key takes memory of its own. */
  addKey(depth: number, text: string, start: number, end: number): boolean {
    let hash = this.#hashes[depth];
    // The closing quote is included, to keep one key apart from the next.
    for (let at = start; at <= end; at++) hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
    this.#hashes[depth] = hash;
    this.#keyCounts[depth]++;

    const slot = (hash >>> 16) % this.#seen.length;
    const isKnown = this.#seen[slot] === hash;
    this.#seen[slot] = hash;
    const first = text.charCodeAt(start);
    const mayBeIndex = first >= ZERO && first <= NINE;
    return !isKnown || mayBeIndex || this.#keyCounts[depth] > MAX_SHARED_KEYS;
  }
}
