/** A game that makes up a new mistake in each frame must fill neither the console nor the memory. */
const MAX_WARNINGS = 200;

const given = new Set<string>();

/**
 * Prints a warning about a call that works but is probably a mistake, unless one with that key has been printed.
 * Pass a key where the text quotes values that differ from call to call.
 */
export function warnOnce(text: string, key: string = text): void {
  if (given.has(key) || given.size >= MAX_WARNINGS) return;
  given.add(key);
  console.warn(`Leveret: ${text}`);
}
