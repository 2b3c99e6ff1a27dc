// A text is cut into boxes that do not overlap: into bands wherever a line starts or ends, and each band into tiles
// wherever a glyph does. A tile shows a part of one glyph, or the strip in which two or three meet. So the same few
// tiles turn up in all texts, wherever they are: any number at all needs only the pairs of ten digits.

import type { Box } from "../../../geom/area/box.ts";
import { boxOf, type Piece } from "./pieces.ts";

/** `members` are the pieces that reach into the tile, in order. The array is valid only during the call. */
export type TileVisitor = (members: readonly Piece[], tile: Box) => void;

/** `pieces` are in order. Each counts as `margin` wider on both sides. */
export function forEachTile(pieces: readonly Piece[], margin: number, visit: TileVisitor): void {
  if (pieces.length === 0) return;
  if (pieces[0].line === pieces[pieces.length - 1].line) return cutBand(pieces, -Infinity, Infinity, margin, visit);

  const byLine = Map.groupBy(pieces, (piece) => piece.line);
  const rows = Array.from(byLine.values(), (own) => ({ own, box: boxOf(own) }));
  const edges = new Set(rows.flatMap(({ box }) => [box.top, box.bottom]));
  const levels = [...edges].sort((one, other) => one - other);
  // The highest row comes last, to be popped first.
  const waiting = rows.toSorted((one, other) => other.box.top - one.box.top);
  let active: typeof rows = [];
  for (let i = 1; i < levels.length; i++) {
    const top = levels[i - 1];
    const bottom = levels[i];
    active = active.filter(({ box }) => box.bottom > top);
    while (waiting.at(-1)?.box.top === top) active.push(waiting.pop()!);
    const inBand: Piece[] = [];
    for (const { own } of active) {
      for (const piece of own) if (piece.top < bottom && piece.bottom > top) inBand.push(piece);
    }
    cutBand(inBand, top, bottom, margin, visit);
  }
}

function cutBand(pieces: readonly Piece[], top: number, bottom: number, margin: number, visit: TileVisitor): void {
  const sorted = isFromLeftToRight(pieces) ? pieces : pieces.toSorted((one, other) => one.left - other.left);
  const members: Piece[] = [];
  let next = 0;
  let left = 0;
  while (next < sorted.length || members.length > 0) {
    if (members.length === 0) left = sorted[next].left - margin;
    while (next < sorted.length && sorted[next].left - margin <= left) {
      insertInOrder(members, sorted[next]);
      next++;
    }

    let right = next < sorted.length ? sorted[next].left - margin : Infinity;
    let inkTop = members[0].top;
    let inkBottom = members[0].bottom;
    for (const member of members) {
      right = Math.min(right, member.right + margin);
      inkTop = Math.min(inkTop, member.top);
      inkBottom = Math.max(inkBottom, member.bottom);
    }
    visit(members, { left, top: Math.max(top, inkTop), right, bottom: Math.min(bottom, inkBottom) });

    left = right;
    let kept = 0;
    for (const member of members) {
      if (member.right + margin > left) {
        members[kept] = member;
        kept++;
      }
    }
    while (members.length > kept) members.pop();
  }
}

function isFromLeftToRight(pieces: readonly Piece[]): boolean {
  for (let i = 1; i < pieces.length; i++) if (pieces[i].left < pieces[i - 1].left) return false;
  return true;
}

function insertInOrder(members: Piece[], piece: Piece): void {
  let at = members.length;
  members.push(piece);
  while (at > 0 && members[at - 1].order > piece.order) {
    members[at] = members[at - 1];
    at--;
  }
  members[at] = piece;
}
