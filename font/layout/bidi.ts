import createBidi from "bidi-js/dist/bidi.mjs";

/** The package has no types. */
const bidi = (createBidi as () => { getEmbeddingLevels(text: string, direction?: string): { levels: Uint8Array } })();

/** A stretch of text at one embedding level. An odd level runs from right to left. */
export interface BidiRun {
  readonly start: number;
  readonly end: number;
  readonly level: number;
}

/** The runs of a line, from left to right. Without a direction, the first strong letter gives it. */
export function bidiRuns(text: string, direction?: "ltr" | "rtl"): BidiRun[] {
  const inFirstPlane = text.replace(/[\u{10000}-\u{10ffff}]/gu, (char) => standIn(char).repeat(2));
  const { levels } = bidi.getEmbeddingLevels(inFirstPlane, direction);

  const runs: BidiRun[] = [];
  let start = 0;
  for (let end = 1; start < text.length; end++) {
    if (levels[end] === levels[start]) continue;
    runs.push({ start, end, level: levels[start] });
    start = end;
  }
  return reorder(runs);
}

/** Into visual order, in place. From the highest level down, each stretch at that level or above is reversed. */
function reorder(runs: BidiRun[]): BidiRun[] {
  const highest = runs.reduce((most, run) => Math.max(most, run.level), 0);
  for (let level = highest; level > 0; level--) {
    for (let first = 0; first < runs.length; first++) {
      let after = first;
      while (runs[after]?.level >= level) after++;
      for (let i = first, j = after - 1; i < j; i++, j--) [runs[i], runs[j]] = [runs[j], runs[i]];
      first = after;
    }
  }
  return runs;
}

/** bidi-js takes every character beyond the first plane as left-to-right. This is one of the same class within it. */
function standIn(char: string): string {
  if (/[\p{Mn}\p{Me}\p{Cf}]/u.test(char)) return "\u0300";
  if (/[\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u.test(char)) return "\u05d0";
  return /[\p{L}\p{Mc}\p{Nd}\p{Regional_Indicator}]/u.test(char) ? "a" : "!";
}
