import { messageOf, show } from "../check.ts";
import { AssetError } from "./asset_error.ts";
import { checkHeap } from "./heap.ts";
import { checkJsonSize } from "./json_size.ts";
import { decodeUnicode } from "./text.ts";

/** The bytes that an item of a list takes while it is read: its value, its Json and its path. */
const ITEM_COST = 320;

/** A value in a JSON file. Asking for it as the wrong type throws an AssetError that says where it is. */
export class Json {
  constructor(readonly value: unknown, readonly source: string, readonly path = "") {}

  static parse(bytes: Uint8Array, source: string): Json {
    try {
      const text = decodeUnicode(bytes, source);
      checkJsonSize(text, source);
      return new Json(JSON.parse(text), source);
    } catch (cause) {
      if (cause instanceof AssetError) throw cause;
      throw new AssetError(source, `it is not valid JSON (${messageOf(cause)})`, { cause });
    }
  }

  get exists(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  /** A member of an object or an array, which need not exist. */
  at(key: string | number): Json {
    if (this.exists && typeof this.value !== "object") throw this.wrong("an object");
    const value = this.exists && Object.hasOwn(this.value!, key) ? Reflect.get(this.value!, key) : undefined;
    return new Json(value, this.source, childPath(this.path, key));
  }

  /** The elements of an array. A missing array has none. */
  items(): Json[] {
    if (this.exists && !Array.isArray(this.value)) throw this.wrong("an array");
    const items = (this.value ?? []) as unknown[];
    checkHeap(items.length * ITEM_COST, this.source);
    return Array.from(items, (_, i) => this.at(i));
  }

  /** The members of an object. A missing object has none. */
  entries(): [string, Json][] {
    if (this.exists && typeof this.value !== "object") throw this.wrong("an object");
    if (Array.isArray(this.value)) checkHeap(this.value.length * 2 * ITEM_COST, this.source);
    return Object.keys(this.value ?? {}).map((key) => [key, this.at(key)]);
  }

  /** Some tools write numbers in quotes. */
  number(fallback?: number): number {
    let value = this.value ?? fallback;
    if (typeof value === "string" && value.trim() !== "") value = Number(value);
    if (typeof value === "number" && Number.isFinite(value)) return value;
    throw this.wrong("a number");
  }

  integer(min: number, max: number, fallback?: number): number {
    const value = this.number(fallback);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    const range = max === Infinity ? `of ${min} or more` : `from ${min} to ${max}`;
    throw this.wrong(`a whole number ${range}`);
  }

  string(fallback?: string): string {
    const value = this.value ?? fallback;
    if (typeof value === "string") return value;
    throw this.wrong("text");
  }

  boolean(fallback = false): boolean {
    const value = this.value ?? fallback;
    if (value === true || value === 1 || value === "1" || value === "true") return true;
    if (value === false || value === 0 || value === "0" || value === "false") return false;
    throw this.wrong("true or false");
  }

  wrong(expected: string): AssetError {
    const subject = this.path ? `its ${this.path}` : "it";
    return new AssetError(this.source, `${subject} must be ${expected}, but is ${describe(this.value)}`);
  }
}

function childPath(path: string, key: string | number): string {
  if (typeof key === "number") return `${path}[${key}]`;
  return path ? `${path}.${key}` : key;
}

function describe(value: unknown): string {
  if (value === undefined || value === null) return "missing";
  if (Array.isArray(value)) return "an array";
  if (typeof value === "object") return "an object";
  return show(value);
}

/** Checks the `format` and `version` that each of the engine's own files starts with, and returns the version. */
export function checkFormat(json: Json, format: string, newest: number): number {
  if (json.at("format").value !== format) throw json.at("format").wrong(`"${format}"`);
  const version = json.at("version").integer(1, Infinity);
  if (version <= newest) return version;
  throw new AssetError(
    json.source,
    `it is of version ${version}, and this Leveret reads up to ${newest}; update the game`,
  );
}
