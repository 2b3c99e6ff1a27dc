/** A corner of a polygon. */
export type Vertex = readonly [x: number, y: number];

/** Which points a path that crosses itself encloses, as in SVG. */
export type FillRule = "nonzero" | "evenodd";

/** Anything with corners that a Geometry can be made from. */
export interface Vertexed {
  /** The corners in order. */
  readonly vertices: readonly Vertex[];
}

/** How far an area grows at a corner. */
export interface OffsetOptions {
  /** The default is "round" for an offset and "miter" for a stroke. */
  join?: "round" | "miter" | "square" | "bevel";
  /** A miter that would be longer than this many times the line's width is squared off. The default is 10. */
  miterLimit?: number;
}

/** The pen that a shape is stroked with. */
export interface StrokeOptions extends OffsetOptions {
  /** The default is 1. */
  width?: number;
  /** The ends of open lines and of dashes. The default is "butt". */
  cap?: "butt" | "round" | "square";
  /** The lengths of dashes and gaps in turn. */
  dashes?: readonly number[];
  /** How far into the dashes the line starts. */
  dashOffset?: number;
}
