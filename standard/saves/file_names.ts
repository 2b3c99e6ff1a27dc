// The escaped name of a slot or a game. Players' saves are found by these names, so they must never change.

import { show } from "../../core/check.ts";
import { LONE_SURROGATE } from "../../core/io/paths.ts";

const EXTENSION = ".json";
/** File systems allow 255 bytes, and a draft or a file that is set aside adds to the name. */
const MAX_ESCAPED_LENGTH = 200;
/** The most of a name that is kept before its hash, for whoever looks in the folder. */
const HINT_LENGTH = 40;
const HASHED_FILE = /^[a-z0-9_-]*~[0-9a-f]{32}\.json$/;
/** Windows keeps these names for devices. It matches their first letter. */
const DEVICE_NAME = /^(?=(con|prn|aux|nul|com\d|lpt\d)$)./;

const FNV_OFFSET = 0x6c62272e07bb014262b821756295c58dn;
const FNV_PRIME = 0x1000000000000000000013bn;

/**
 * Escapes all but small letters, digits, "-" and "_", so that no name can leave the folder or meet another in any file
 * system. A name that is empty, too long for that or not valid Unicode gets a "~" and a hash.
 */
export function toFileName(what: string, name: string): string {
  if (typeof name !== "string") throw new TypeError(`${what} must be text, but is ${show(name)}`);
  if (name.length > 0 && name.length <= MAX_ESCAPED_LENGTH && name.search(LONE_SURROGATE) < 0) {
    const escaped = name.replace(/[^a-z0-9_-]/gu, escape).replace(DEVICE_NAME, escape);
    if (escaped.length <= MAX_ESCAPED_LENGTH) return escaped;
  }
  const hint = name.slice(0, HINT_LENGTH).replace(/[^a-zA-Z0-9_-]/g, "").toLowerCase();
  return `${hint}~${hash(name)}`;
}

export function fileOf(slot: string): string {
  return toFileName("A slot's name", slot) + EXTENSION;
}

/** Whether this is a slot's file whose name does not give the slot's back. */
export function isHashed(file: string): boolean {
  return HASHED_FILE.test(file);
}

/** The slot that a file's name spells out, if any. */
export function slotOf(file: string): string | undefined {
  try {
    const slot = decodeURIComponent(file.slice(0, -EXTENSION.length));
    return fileOf(slot) === file ? slot : undefined;
  } catch {
    return undefined;
  }
}

function escape(character: string): string {
  const bytes = new TextEncoder().encode(character);
  return Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, "0")}`).join("");
}

/** The 128-bit FNV-1a of a text in UTF-16LE. Web Crypto is asynchronous, and missing on a page without HTTPS. */
export function hash(text: string): string {
  let state = FNV_OFFSET;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    for (const byte of [unit & 255, unit >> 8]) state = BigInt.asUintN(128, (state ^ BigInt(byte)) * FNV_PRIME);
  }
  return state.toString(16).padStart(32, "0");
}
