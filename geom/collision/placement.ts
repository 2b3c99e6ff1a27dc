import type { Area } from "../area/area.ts";
import type { Box } from "../area/box.ts";
import type { Geometry } from "../geometry.ts";
import { POSE } from "../internal.ts";
import type { Path } from "../path/path.ts";

/** Where a geometry was at one moment, with a box around it. */
export class Placement implements Box {
  readonly geometry: Geometry;
  readonly base: Path | Area;
  readonly x: number;
  readonly y: number;
  readonly theta: number;
  readonly scaleX: number;
  readonly scaleY: number;
  readonly jumps: number;
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;

  constructor(geometry: Geometry) {
    const pose = geometry[POSE].settle();
    this.geometry = geometry;
    this.base = pose.base;
    this.x = pose.e;
    this.y = pose.f;
    this.theta = pose.theta;
    this.scaleX = pose.scaleX;
    this.scaleY = pose.scaleY;
    this.jumps = pose.jumps;
    this.left = pose.left;
    this.top = pose.top;
    this.right = pose.right;
    this.bottom = pose.bottom;
  }

  /** Whether it is of this geometry, and nothing about that has changed. */
  describes(geometry: Geometry): boolean {
    const pose = geometry[POSE];
    return geometry === this.geometry && pose.base === this.base && pose.jumps === this.jumps &&
      pose.e === this.x && pose.f === this.y && pose.theta === this.theta &&
      pose.scaleX === this.scaleX && pose.scaleY === this.scaleY;
  }
}
