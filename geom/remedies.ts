// The ends of error messages, for values that are easily taken for a shape or a collider. Each is "" or starts with
// "; ". Classes of the levels above are known by their members.

import { FIGURE } from "./internal.ts";

/** What to do with a value that was passed where a Path, an Area or a Geometry belongs. */
export function remedyForShape(value: unknown): string {
  if (has(value, "geometry")) return "; pass its geometry";
  if (has(value, "collider")) return "; pass its collider().geometry";
  if (has(value, "tileLayer")) return "; pass its tileLayer(name).collider().geometry";
  if (Array.isArray(value)) return "; use Path.polygon(vertices) for vertices, and Area.fromAll(shapes) for shapes";
  if (has(value, "width") && has(value, "height")) return "; use Path.rectangle(x, y, width, height)";
  return "";
}

/** What to do with a value that was passed where only a Path will do. */
export function remedyForPath(value: unknown): string {
  if (has(value, "toPath")) return "; pass its toPath()";
  if (has(value, "baseShape")) return "; pass its shape";
  if (has(value, "geometry")) return "; pass its geometry.shape";
  return typeof value === "string" ? "; use Path.fromSvg(data)" : "";
}

/** What to do with a value that was passed where a Geometry, or something that has one, belongs. */
export function remedyForCollider(value: unknown): string {
  if (has(value, "collider")) return "; pass its collider()";
  if (has(value, "tileLayer")) return "; pass its tileLayer(name).collider()";
  if (has(value, FIGURE)) return "; use new Geometry(shape), and place that with apply";
  if (has(value, Symbol.iterator)) return "; pass each of its members";
  return "";
}

function has(value: unknown, key: PropertyKey): boolean {
  return typeof value === "object" && value !== null && key in value;
}
