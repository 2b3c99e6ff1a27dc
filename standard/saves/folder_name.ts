// The name of a game's folder. Players' saves are found by it, so it must never change.

import { hash, toFileName } from "./file_names.ts";

/** In characters. Each takes at most three of a name's 255 bytes, and Windows allows 260 for a whole path. */
const MAX_LENGTH = 60;
/** Two or more words, each with a capital or a digit first and no capital after that. */
const TITLE = /^[A-Z0-9][a-z0-9'_-]*( [A-Z0-9][a-z0-9'_-]*)+$/;
/** Dots go too, since Windows takes "con.x" for a device. So does all past U+FFFF, of which macOS refuses some. */
const UNSAFE = /([^\p{L}\p{M}\p{N}'_-]|[\u{10000}-\u{10ffff}])+/gu;

/**
 * A name that people can read, that every system allows, and that is no other game's even where letter case and the
 * encoding of accents are ignored.
 *
 * So of all the ways to spell a name, at most one is used as it is: "my-game" in small letters, or "My Game" as a title.
 * The rest end in a hash in brackets, which neither of those forms nor an escaped name can hold.
 */
export function toFolderName(game: string): string {
  const needsNoEscape = toFileName("A game's name", game) === game;
  if (needsNoEscape || (game.length <= MAX_LENGTH && TITLE.test(game))) return game;
  const readable = game.normalize().replace(UNSAFE, " ").trim().slice(0, MAX_LENGTH).trim();
  return `${readable || "Game"} (${shortHash(game)})`;
}

/** Eight hexadecimal digits, folded from all of the hash, whose own last digits are poorly mixed. */
function shortHash(text: string): string {
  const words = hash(text).match(/.{8}/g)!.map((word) => parseInt(word, 16));
  const folded = words.reduce((all, word) => all ^ word) >>> 0;
  return folded.toString(16).padStart(8, "0");
}
