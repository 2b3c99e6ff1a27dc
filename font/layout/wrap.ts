import type { FontRenderer } from "../types.ts";
import { graphemeEnds } from "./graphemes.ts";

/** Rounding may not turn an exact fit into a break. */
const SLACK = 1e-6;

/** A piece of text that stays on one line, with the spaces after it. */
interface Unit {
  readonly start: number;
  readonly end: number;
  readonly width: number;
  readonly widthWithoutSpaces: number;
  /** Whether it starts a word that is too long for any line, and so starts a line. */
  readonly fresh: boolean;
}

/** Fills lines greedily. The sums of the words' widths give a guess, and measuring the whole line decides. */
export function wrap(renderer: FontRenderer, text: string, width: number, indent: string): string[] {
  const indentWidth = renderer.widthOf(indent),
    units = unitsOf(renderer, text, width + SLACK, indentWidth),
    lines: string[] = [];
  for (let first = 0, limit = 0; first < units.length;) {
    const prefix = first === 0 ? indent : "",
      line = (count: number) => prefix + trimEnd(text.slice(units[first].start, units[first + count - 1].end));
    if (limit <= first) { for (limit = first + 1; limit < units.length && !units[limit].fresh;) limit++; }

    let guess = 0, sum = first === 0 ? indentWidth : 0;
    for (; first + guess < limit && sum + units[first + guess].widthWithoutSpaces <= width; guess++) {
      sum += units[first + guess].width;
    }
    const count = largest(Math.max(1, guess), limit - first, (count) => renderer.widthOf(line(count)) <= width + SLACK);
    if (line(count) !== prefix) lines.push(line(count));
    first += count;
  }
  return lines.length > 0 ? lines : [""];
}

function unitsOf(renderer: FontRenderer, text: string, width: number, indentWidth: number): Unit[] {
  const measure = (start: number, end: number, fresh: boolean): Unit => {
    const whole = text.slice(start, end), word = trimEnd(whole), widthWithoutSpaces = renderer.widthOf(word);
    return {
      start,
      end,
      width: widthWithoutSpaces + renderer.widthOf(whole.slice(word.length)),
      widthWithoutSpaces,
      fresh,
    };
  };
  const breaks = renderer.breaks?.(text) ??
    [...Array.from(text.matchAll(/[ \t](?=[^ \t\p{M}])/gu), ({ index }) => index + 1), text.length];
  const units: Unit[] = [];
  let start = 0;
  for (const end of breaks) {
    const unit = measure(start, end, false);
    if (unit.widthWithoutSpaces + (start === 0 ? indentWidth : 0) <= width) {
      units.push(unit);
    } else {
      graphemeEnds(trimEnd(text.slice(start, end))).forEach((offset, i, all) => {
        units.push(measure(start + (all[i - 1] ?? 0), i + 1 < all.length ? start + offset : end, i === 0));
      });
    }
    start = end;
  }
  return units;
}

/** The largest count from 1 to `most` that fits, or 1. It searches outwards from a guess. */
function largest(guess: number, most: number, fits: (count: number) => boolean): number {
  let low = 1, high = most + 1;
  for (let probe = guess, step = 1; high - low > 1; step *= 2) {
    if (probe <= 1 || fits(probe)) [low, probe] = [Math.max(low, probe), probe + step];
    else [high, probe] = [probe, probe - step];
    if (probe <= low || probe >= high) probe = (low + high) >> 1;
  }
  return low;
}

/** No-break spaces stay. */
function trimEnd(text: string): string {
  let end = text.length;
  while (end > 0 && " \t\u3000".includes(text[end - 1])) end--;
  return text.slice(0, end);
}
