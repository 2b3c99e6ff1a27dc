import type { Point } from "../../core/types.ts";
import { BoxIndex } from "../collision/box_index.ts";
import { Figure } from "./figure.ts";
import { gridFor } from "./grid.ts";
import { type Ring, signedArea } from "./rings.ts";

/** The connected parts of a figure: each an outer ring followed by its holes. */
export function piecesOf(figure: Figure): Ring[][] {
  const rings = figure.rings().map((ring) => ({ ring, area: signedArea(ring) }));
  const pieces = rings.filter(({ area }) => area > 0).map(({ ring, area }) => ({ rings: [ring], area }));
  const holes = rings.filter(({ area }) => area < 0);
  if (holes.length === 0 || pieces.length === 1) {
    for (const { ring } of holes) pieces[0].rings.push(ring);
    return pieces.map(({ rings }) => rings);
  }

  // A hole belongs to the smallest ring that is larger than it and surrounds a point just inside it.
  const outers = pieces.map((piece) => ({ piece, figure: new Figure(piece.rings) }));
  outers.sort((one, other) => one.piece.area - other.piece.area);
  const index = new BoxIndex();
  for (const { figure } of outers) index.add(figure);
  index.build();

  for (const { ring, area } of holes) {
    const { x, y } = pointInHole(ring, 4 * gridFor(figure.magnitude));
    const around = index.query({ left: x, top: y, right: x, bottom: y }).map((id) => outers[id]);
    const outer = around.find(({ piece, figure }) => piece.area > -area && figure.contains(x, y)) ?? outers.at(-1)!;
    outer.piece.rings.push(ring);
  }
  return pieces.map(({ rings }) => rings);
}

/** The point at a small distance inside the middle of a hole's first edge. */
function pointInHole([x0, y0, x1, y1]: Ring, distance: number): Point {
  const step = distance / Math.hypot(x1 - x0, y1 - y0);
  return { x: (x0 + x1) / 2 + (y1 - y0) * step, y: (y0 + y1) / 2 - (x1 - x0) * step };
}
