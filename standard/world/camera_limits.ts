import { show } from "../../core/check.ts";
import type { Bounds, Point } from "../../core/types.ts";

/** What decides how much of the world a camera sees. */
interface View {
  readonly bounds: Bounds | null;
  readonly zoom: number;
  readonly rotation: number;
  readonly sceneWidth: number;
  readonly sceneHeight: number;
}

/** The points that a camera may look at without seeing beyond its bounds. */
export class CameraLimits {
  readonly minX: number = -Infinity;
  readonly maxX: number = Infinity;
  readonly minY: number = -Infinity;
  readonly maxY: number = Infinity;

  constructor({ bounds, zoom, rotation, sceneWidth, sceneHeight }: View) {
    if (!bounds) return;
    checkBounds(bounds);
    const cos = Math.cos(rotation) / zoom;
    const sin = Math.sin(rotation) / zoom;
    const reachX = (Math.abs(cos) * sceneWidth + Math.abs(sin) * sceneHeight) / 2;
    const reachY = (Math.abs(sin) * sceneWidth + Math.abs(cos) * sceneHeight) / 2;
    // In a scene of odd size, the middle of the view is half a pixel from what the camera looks at.
    const offX = sceneWidth / 2 - middle(sceneWidth);
    const offY = sceneHeight / 2 - middle(sceneHeight);
    [this.minX, this.maxX] = fit(bounds.x - (offX * cos - offY * sin), bounds.width, reachX);
    [this.minY, this.maxY] = fit(bounds.y - (offX * sin + offY * cos), bounds.height, reachY);
  }

  clamp({ x, y }: Point): Point {
    return { x: Math.min(this.maxX, Math.max(this.minX, x)), y: Math.min(this.maxY, Math.max(this.minY, y)) };
  }

  equals(other: CameraLimits): boolean {
    return this.minX === other.minX && this.maxX === other.maxX && this.minY === other.minY && this.maxY === other.maxY;
  }
}

function checkBounds(bounds: Bounds): void {
  const { x, y, width, height } = bounds;
  if (x !== undefined && y !== undefined && width !== undefined && height !== undefined) return;
  throw new TypeError(
    `A camera's bounds must have an x, a y, a width and a height, but are ${show(bounds)}; for a map, use map.bounds`,
  );
}

/** Bounds that are smaller than the view are centred in it. */
function fit(start: number, length: number, reach: number): [number, number] {
  if (2 * reach < length) return [start + reach, start + length - reach];
  return [start + length / 2, start + length / 2];
}

/** A whole number, or every image in a scene of odd size would lie between pixels. */
export function middle(size: number): number {
  return Math.floor(size / 2);
}
