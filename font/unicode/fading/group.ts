import { Matrix } from "../../../core/math/matrix.ts";
import { boxOfRings } from "../../../geom/area/rings.ts";
import { Color } from "../../../gfx/color.ts";
import type { Graphics } from "../../../gfx/graphics.ts";

/** The sides of a group are multiples of this many pixels, so that a text that turns can use its texture again. */
const SIDE_STEP = 32;
/** Pixels of the target, for smooth edges and for rounding to whole pixels. */
const MARGIN = 2;

/**
 * Draws something opaque in a group, which then gets the current colour's alpha. It must lie among `points`, which are
 * x and y in turn, in the current coordinates.
 */
export function drawFadedGroup(g: Graphics, points: readonly number[], draw: () => void): void {
  const { matrix, color } = g;
  if (!Number.isFinite(1 / matrix.determinant)) return;
  g.push();
  try {
    clipAround(g, matrix, points);
    g.color = Color.WHITE.withAlpha(color.alpha);
    g.group(() => {
      g.color = color.withAlpha(1);
      draw();
    });
  } finally {
    g.pop();
  }
}

/** Clips to a box that is upright on the target, since any other would cost a pass of its own. */
function clipAround(g: Graphics, matrix: Matrix, points: readonly number[]): void {
  const { a, b, c, d, e, f, determinant } = matrix;
  const onTarget = points.slice();
  for (let i = 0; i < points.length; i += 2) {
    const x = points[i];
    const y = points[i + 1];
    onTarget[i] = a * x + c * y + e;
    onTarget[i + 1] = b * x + d * y + f;
  }
  const box = boxOfRings([onTarget]);
  const left = Math.floor(box.left) - MARGIN;
  const top = Math.floor(box.top) - MARGIN;
  const width = Math.ceil((box.right + MARGIN - left) / SIDE_STEP) * SIDE_STEP;
  const height = Math.ceil((box.bottom + MARGIN - top) / SIDE_STEP) * SIDE_STEP;
  if (b === 0 && c === 0) return g.clip({ x: (left - e) / a, y: (top - f) / d, width: width / a, height: height / d });

  // The inverse would leave a trace of the turn. The adjugate leaves none, and scales by the determinant.
  const unit = 1 / determinant;
  g.transform(new Matrix(d, -b, -c, a));
  g.clip({ x: (left - e) * unit, y: (top - f) * unit, width: width * unit, height: height * unit });
  g.transform(new Matrix(a * unit, b * unit, c * unit, d * unit));
}
