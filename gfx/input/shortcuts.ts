// Shortcuts such as Ctrl+A go by a key's letter, and not by its place. So that a replay does not depend on the layout, a
// key that goes down with Ctrl or Cmd brings its letter along, where that is not the one in its code.

import type { InputEvent } from "./events.ts";

/** The letter of a key in a shortcut. Keys of scripts other than Latin stand for their letters in the US layout. */
export function shortcutLetter(code: string, character: string | undefined): string | undefined {
  if (character !== undefined && /^[!-~]$/.test(character)) return character.toLowerCase();
  return /^Key(.)$/.exec(code)?.[1].toLowerCase();
}

/** The event for a key that goes down with Ctrl or Cmd. `character` is what it types without them. */
export function shortcutEvent(code: string, character: string | undefined): InputEvent {
  const letter = shortcutLetter(code, character);
  return letter === undefined || letter === shortcutLetter(code, undefined) ? ["down", code] : ["down", code, letter];
}
