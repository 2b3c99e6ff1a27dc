import { LineBreaker } from "linebreak";
import { graphemeEnds, isPlain, lazy, segmentEnds } from "./graphemes.ts";

/** Scripts without spaces, whose words only a dictionary can find. */
const UNSPACED = /[\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]{2,}/gu;
/** Unicode forbids a break after a Hebrew letter and a hyphen, but a soft hyphen is there to ask for one. */
const HEBREW_HYPHENATION = /\p{sc=Hebrew}\u00ad(?=\p{L})/gu;
const WORDS = lazy(() => new Intl.Segmenter("th", { granularity: "word" }));

/** The indices at which a line may start, by Unicode's rules and never inside a grapheme. The last is the text's length. */
export function lineBreaks(text: string): number[] {
  const breaker = new LineBreaker(text);
  const breaks: number[] = [];
  for (let found = breaker.nextBreak(); found; found = breaker.nextBreak()) breaks.push(found.position);
  if (isPlain(text)) return breaks;

  const allowed = new Set(breaks);
  for (const { 0: run, index } of text.matchAll(UNSPACED)) {
    for (const end of segmentEnds(run, WORDS(), 1024).slice(0, -1)) allowed.add(index + end);
  }
  for (const { index } of text.matchAll(HEBREW_HYPHENATION)) allowed.add(index + 2);
  return graphemeEnds(text).filter((end) => allowed.has(end));
}
