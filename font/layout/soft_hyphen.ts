/** Marks where a word may be broken. It shows as a hyphen at a break, and otherwise counts for nothing. */
export const SOFT_HYPHEN = "\u00ad";

export function withoutSoftHyphens(text: string): string {
  return text.includes(SOFT_HYPHEN) ? text.replaceAll(SOFT_HYPHEN, "") : text;
}

/** A line that another follows, with a hyphen in place of the soft hyphens that it ends in. */
export function hyphenate(line: string): string {
  let end = line.length;
  while (line[end - 1] === SOFT_HYPHEN) end--;
  if (end === line.length) return line;
  const stem = line.slice(0, end);
  const endsInWord = /[^\s\u2010-]/.test(stem.slice(-1));
  return endsInWord ? `${stem}-` : stem;
}
