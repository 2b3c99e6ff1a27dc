import { checkFinite } from "../../core/check.ts";
import { Matrix } from "../../core/math/matrix.ts";
import type { Bounds } from "../../core/types.ts";
import { Path } from "../../geom/path/path.ts";
import { checkShape, isShape, type Shape } from "../../geom/shape.ts";
import { Color } from "../color.ts";
import type { Batch } from "../batch/batch.ts";
import { intersectClips } from "../batch/draw_state.ts";
import { fillShape } from "./draw_shape.ts";

/** See `Graphics.clip`. An upright rectangle becomes a scissor, and anything else a mask as well. */
export function clipTo(batch: Batch, region: Shape | Bounds): void {
  const { state } = batch;
  const { now } = state;
  const { a, b, c, d, e, f, clip: outer, target } = now;
  const isRectangle = typeof (region as Bounds)?.width === "number" && !isShape(region);
  const { x, y, width, height } = isRectangle ? region as Bounds : checkShape(region as Shape).bounds;
  checkFinite("The sum of a clip's position and size", x + y + width + height);

  const box = Path.rectangle(x, y, width, height);
  const onTarget = box.transform(new Matrix(a, b, c, d, e, f)).bounds;
  const scissorOnly = isRectangle && b === 0 && c === 0;
  const [down, up] = scissorOnly ? [Math.round, Math.round] : [Math.floor, Math.ceil];
  const inner = intersectClips(outer, {
    left: down(onTarget.x),
    top: down(onTarget.y),
    right: up(onTarget.x + onTarget.width),
    bottom: up(onTarget.y + onTarget.height),
  });
  now.clip = inner;
  state.invalidate();
  if (scissorOnly || inner.right === 0) return;

  // The new mask is drawn through the old one, which leaves what both let through.
  const mask = batch.borrow(target.texture.width, target.texture.height);
  const { depth } = state;
  state.push();
  Object.assign(now, { target: { ...target, texture: mask }, blend: "normal", program: null });
  now.setColor(Color.WHITE);
  batch.clear(Color.TRANSPARENT);
  fillShape(batch, isRectangle ? box : region as Shape);
  state.popTo(depth);
  now.clip = { ...inner, mask };
}
