import { isPlain } from "../layout/graphemes.ts";
import { withoutControls } from "../layout/shape_line.ts";
import { ISOLATES } from "./content.ts";
import type { StyledFont } from "./styled_font.ts";

const RIGHT_TO_LEFT_ISOLATE = "\u2067";

/** A stretch of a paragraph that runs one way. */
export interface Direction {
  /** Its place among those of the paragraph, from the left. Any line of the paragraph keeps that order. */
  readonly order: number;
  readonly rtl: boolean;
  start: number;
  end: number;
}

/** For each index that a paragraph has once its isolates are left out, the stretch that it lies in. */
export function findDirections(withIsolates: string, font: StyledFont): Direction[] {
  const shown = withoutControls(withIsolates);
  const bare = shown.replace(ISOLATES, "");
  const directions = new Array<Direction>(bare.length);
  const runs = isPlain(bare) && !shown.includes(RIGHT_TO_LEFT_ISOLATE) ? undefined : font.bidiRuns(shown);
  if (!runs) return directions.fill({ order: 0, rtl: false, start: 0, end: bare.length });

  const bareIndex = indicesWithoutIsolates(shown);
  let last: Direction | undefined;
  for (const [order, run] of runs.entries()) {
    const start = bareIndex[run.start];
    const end = bareIndex[run.end];
    const rtl = run.level % 2 === 1;
    if (start === end) continue;
    // An isolated name that runs on with its sentence is shaped and kerned with it.
    if (last?.rtl === rtl && rtl && last.start === end) last.start = start;
    else if (last?.rtl === rtl && !rtl && last.end === start) last.end = end;
    else last = { order, rtl, start, end };
    directions.fill(last, start, end);
  }
  return directions;
}

/** For each index and for the end, how many characters before it are no isolates. */
function indicesWithoutIsolates(text: string): Int32Array {
  const indices = new Int32Array(text.length + 1);
  for (let i = 0; i < text.length; i++) {
    const isIsolate = text[i] >= "\u2066" && text[i] <= "\u2069";
    indices[i + 1] = indices[i] + (isIsolate ? 0 : 1);
  }
  return indices;
}
