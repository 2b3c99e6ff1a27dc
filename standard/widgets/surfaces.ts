import type { Bounds } from "../../core/types.ts";
import { Path } from "../../geom/path/path.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { NineSlice } from "../../gfx/image/nine_slice.ts";
import { centerOf, inset } from "./boxes.ts";
import type { ElementState } from "./internal.ts";
import type { UiSurface, UiTheme } from "./theme.ts";

const MAX_OUTLINES = 512;
const RING_DISTANCE = 4;

/** By size. A path keeps its mesh, so one that is used again is not triangulated again. */
const outlines = new Map<string, Path>();

export function drawSurface(g: Graphics, surface: UiSurface, box: Bounds): void {
  if (box.width <= 0 || box.height <= 0) return;
  if (surface instanceof NineSlice) return drawNineSlice(g, surface, box);
  const { color, border, radius = 0 } = surface;
  withOutline(g, box, radius, (path) => g.fill(path, color));
  if (border) withOutline(g, inset(box, 0.5), radius - 0.5, (path) => g.stroke(path, { width: 1, paint: border }));
}

export function drawFocusRing(g: Graphics, theme: UiTheme, box: Bounds): void {
  const around = inset(box, -RING_DISTANCE);
  if (theme.focus) return drawSurface(g, theme.focus, around);
  const radius = theme.button instanceof NineSlice ? 0 : theme.button.radius ?? 0;
  const style = { width: 2, paint: theme.accent };
  withOutline(g, inset(around, 1), radius + RING_DISTANCE - 1, (path) => g.stroke(path, style));
}

export function buttonSurface(theme: UiTheme, { isPressed, hovers }: ElementState, isEnabled: boolean): UiSurface {
  if (!isEnabled) return theme.button;
  if (isPressed) return theme.buttonPressed;
  return hovers > 0 ? theme.buttonHovered : theme.button;
}

/** A track that is filled from the left by a share from 0 to 1. */
export function drawBar(g: Graphics, track: UiSurface, fill: UiSurface, box: Bounds, share: number): void {
  drawSurface(g, track, box);
  // Clipping keeps the fill's ends in shape, however little of it there is.
  g.push();
  g.clip({ ...box, width: box.width * share });
  drawSurface(g, fill, box);
  g.pop();
}

function drawNineSlice(g: Graphics, slice: NineSlice, box: Bounds): void {
  const { width, height } = slice;
  slice.width = box.width;
  slice.height = box.height;
  g.draw(slice, centerOf(box));
  slice.width = width;
  slice.height = height;
}

function withOutline(g: Graphics, { x, y, width, height }: Bounds, radius: number, draw: (path: Path) => void): void {
  const fitted = Math.max(0, Math.min(radius, width / 2, height / 2));
  const key = `${width} ${height} ${fitted}`;
  if (outlines.size >= MAX_OUTLINES) outlines.clear();
  const path = outlines.get(key) ?? Path.roundedRectangle(0, 0, width, height, fitted);
  outlines.set(key, path);
  g.push();
  g.translate(x, y);
  draw(path);
  g.pop();
}
