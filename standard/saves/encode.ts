// Turns a save into bytes, unless it would not come back as it is.

import { show } from "../../core/check.ts";
import { AssetError } from "../../core/io/asset_error.ts";
import { characterSize, fitsHeap, heapLimitText } from "../../core/io/heap.ts";
import { checkJsonSize, JsonCost } from "../../core/io/json_size.ts";
import { checkRoomForText } from "../../core/io/text.ts";
import { MAX_FILE_BYTES, MAX_NESTING } from "../../core/limits.ts";

/** V8's longest string is a little shorter than the largest file. */
const MAX_CHARACTERS = MAX_FILE_BYTES - 1024;
/** The characters that JSON may write as an escape. */
// deno-lint-ignore no-control-regex
const ESCAPED = /["\\\0-\x1f\ud800-\udfff]/;
const ESCAPE_PIECE_LENGTH = 2 ** 16;

/** Throws a TypeError for data that JSON would lose, and a RangeError for data that are too deep or too large. */
export function encodeSave(file: Record<string, unknown>): Uint8Array {
  if (file.data === undefined) throw wouldBeLost("data", undefined);
  new DataCheck().visit(file);
  const text = JSON.stringify(file, null, 1);
  const bytes = new TextEncoder().encode(text);
  if (bytes.length > MAX_FILE_BYTES) throw tooLarge("the limit of 512 MiB for a file");
  try {
    // These are the checks that loading makes.
    checkRoomForText(bytes, "save");
    checkJsonSize(text, "save");
  } catch (error) {
    throw error instanceof AssetError ? tooLarge(heapLimitText()) : error;
  }
  return bytes;
}

function wouldBeLost(path: string, value: unknown): TypeError {
  const remedy = "use plain objects, arrays, text and finite numbers";
  return new TypeError(`Cannot save ${path}: it is ${show(value)}, which JSON would lose; ${remedy}`);
}

function tooLarge(limit: string): RangeError {
  return new RangeError(
    `Cannot save the data: they are too large to load again within ${limit}; save less, or use several slots`,
  );
}

/** Walks the data, and adds up their size as it goes, so that it stops before their text would fill the heap. */
class DataCheck {
  /** The keys that lead to the value being visited. */
  readonly #path: (string | number)[] = [];
  #characters = 0;
  #characterSize = 1;
  /** No more than the parsed values would take. */
  #valueBytes = 0;

  visit(value: unknown): void {
    // Each value is on a line of its own, with a space for each level.
    this.#characters += this.#path.length + 2;
    if (typeof value === "string") {
      this.#countText(value);
      this.#valueBytes += JsonCost.string + value.length;
    } else if (value === null || typeof value === "boolean" || Number.isFinite(value)) {
      this.#characters += String(value).length;
    } else {
      this.#visitContainer(value);
    }
    this.#checkSize();
  }

  #visitContainer(value: unknown): void {
    // JSON would silently turn NaN into null, and a Map into {}.
    if (!isPlain(value)) throw wouldBeLost(this.#pathText(), value);
    if (this.#path.length >= MAX_NESTING) {
      const start = this.#pathText().slice(0, 60);
      throw new RangeError(`Cannot save ${start}…: the data contain themselves, or nest more than ${MAX_NESTING} deep`);
    }
    this.#valueBytes += JsonCost.container;
    if (Array.isArray(value)) {
      for (let i = 0; i < value.length; i++) this.#visitMember(i, value[i]);
      this.#valueBytes += Math.max(0, value.length - 1) * JsonCost.slot;
      return;
    }
    for (const key of Object.keys(value)) {
      const member = value[key];
      if (member === undefined) continue;
      this.#countText(key);
      this.#visitMember(key, member);
    }
  }

  #visitMember(key: string | number, value: unknown): void {
    this.#path.push(key);
    this.visit(value);
    this.#path.pop();
  }

  #countText(text: string): void {
    this.#characters += text.length + 2;
    this.#characterSize = Math.max(this.#characterSize, characterSize(text));
    if (!ESCAPED.test(text)) return;
    for (let at = 0; at < text.length; at += ESCAPE_PIECE_LENGTH) {
      this.#checkSize();
      const piece = text.slice(at, at + ESCAPE_PIECE_LENGTH);
      this.#characters += JSON.stringify(piece).length - piece.length - 2;
    }
  }

  #checkSize(): void {
    if (this.#characters > MAX_CHARACTERS) throw tooLarge("the limit of 512 MiB for a file");
    if (!fitsHeap(this.#characters * this.#characterSize + this.#valueBytes)) throw tooLarge(heapLimitText());
  }

  #pathText(): string {
    const steps = this.#path.map((key) => typeof key === "number" ? `[${key}]` : `.${key}`);
    return steps.join("").slice(1);
  }
}

function isPlain(value: unknown): value is unknown[] | Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  return Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));
}
