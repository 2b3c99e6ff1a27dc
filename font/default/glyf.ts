// Outlines from the default font's "glyf" table, step for step as opentype.js gives them. That library would be an
// eighth of a small game's download. This trusts its input and knows only what Roboto uses, so it is for no other font.

import { viewOf } from "../../core/io/bytes.ts";
import type { OutlineCommand } from "../face/opentype.ts";
import type { Tables } from "../face/sfnt.ts";

interface Point {
  readonly x: number;
  readonly y: number;
  /** False for the control point of a curve. */
  readonly isOnCurve: boolean;
}

/** A glyph starts with its number of contours, which is negative if it is made of other glyphs, and its box. */
export const GLYPH_HEADER_BYTES = 10;
export const ComponentFlag = { wideOffsets: 1, more: 32, hasHints: 256 } as const;
const PointFlag = { onCurve: 1, shortX: 2, shortY: 4, repeats: 8, sameOrPositiveX: 16, sameOrPositiveY: 32 } as const;

export function outlineOf(tables: Tables, id: number): OutlineCommand[] {
  return contoursOf(tables, id).flatMap(trace);
}

/** A glyph's part of the table, which is empty for a space. "loca" holds half of each offset. */
export function glyphBytes(tables: Tables, id: number): Uint8Array {
  const offsets = viewOf(tables.get("loca")!);
  return tables.get("glyf")!.subarray(offsets.getUint16(id * 2) * 2, offsets.getUint16(id * 2 + 2) * 2);
}

function contoursOf(tables: Tables, id: number): Point[][] {
  const glyph = viewOf(glyphBytes(tables, id));
  if (glyph.byteLength === 0) return [];
  return glyph.getInt16(0) < 0 ? componentContours(tables, glyph) : ownContours(glyph);
}

function componentContours(tables: Tables, glyph: DataView): Point[][] {
  const contours: Point[][] = [];
  let at = GLYPH_HEADER_BYTES;
  let flags: number = ComponentFlag.more;
  while (flags & ComponentFlag.more) {
    flags = glyph.getUint16(at);
    const isWide = (flags & ComponentFlag.wideOffsets) !== 0;
    const dx = isWide ? glyph.getInt16(at + 4) : glyph.getInt8(at + 4);
    const dy = isWide ? glyph.getInt16(at + 6) : glyph.getInt8(at + 5);
    for (const contour of contoursOf(tables, glyph.getUint16(at + 2))) {
      contours.push(contour.map(({ x, y, isOnCurve }) => ({ x: x + dx, y: y + dy, isOnCurve })));
    }
    at += isWide ? 8 : 6;
  }
  return contours;
}

/** After the header come each contour's last point, the hints, every point's flags, every x and every y. */
function ownContours(glyph: DataView): Point[][] {
  const ends = Array.from({ length: glyph.getInt16(0) }, (_, i) => glyph.getUint16(GLYPH_HEADER_BYTES + i * 2) + 1);
  const hintsAt = GLYPH_HEADER_BYTES + ends.length * 2;
  let at = hintsAt + 2 + glyph.getUint16(hintsAt);

  const flags: number[] = [];
  while (flags.length < ends[ends.length - 1]) {
    const flag = glyph.getUint8(at++);
    const repeats = flag & PointFlag.repeats ? glyph.getUint8(at++) : 0;
    for (let i = 0; i <= repeats; i++) flags.push(flag);
  }

  // Each coordinate is stored as a step from the last.
  const readAxis = (short: number, sameOrPositive: number) => {
    let value = 0;
    return flags.map((flag) => {
      if (flag & short) {
        value += glyph.getUint8(at++) * (flag & sameOrPositive ? 1 : -1);
      } else if (!(flag & sameOrPositive)) {
        value += glyph.getInt16(at);
        at += 2;
      }
      return value;
    });
  };
  const xs = readAxis(PointFlag.shortX, PointFlag.sameOrPositiveX);
  const ys = readAxis(PointFlag.shortY, PointFlag.sameOrPositiveY);
  const points = flags.map((flag, i) => ({ x: xs[i], y: ys[i], isOnCurve: (flag & PointFlag.onCurve) !== 0 }));
  return ends.map((end, i) => points.slice(ends[i - 1] ?? 0, end));
}

function trace(contour: readonly Point[]): OutlineCommand[] {
  // Between two control points, the outline passes through their middle.
  const landing = (from: Point, to: Point) => to.isOnCurve ? [to.x, to.y] : [(from.x + to.x) / 2, (from.y + to.y) / 2];
  const last = contour[contour.length - 1];
  const start = last.isOnCurve ? [last.x, last.y] : landing(last, contour[0]);
  const steps = contour.map((point, i) => {
    if (point.isOnCurve) return { type: "L", values: [point.x, point.y] };
    return { type: "Q", values: [point.x, point.y, ...landing(point, contour[(i + 1) % contour.length])] };
  });
  return [{ type: "M", values: start }, ...steps, { type: "Z", values: [] }];
}
