/**
 * Exact geometry and collision for any shape. Nothing here needs a GPU.
 *
 * @module
 */

// There are three kinds of shape: a Path (path/) has lines and curves, an Area (area/) is a region with straight edges,
// and a Geometry puts either at a place (pose.ts). Each has a Form (form.ts), which turns it into straight lines for
// drawing, and into a Figure for collision. collision/ tests figures against each other, and body/ moves a character
// among them.

export { Area, type Polygon } from "./area/area.ts";
export { KinematicBody, type Terrain } from "./body/kinematic_body.ts";
export type { Collider } from "./collision/collider.ts";
export { CollisionGroup } from "./collision/collision_group.ts";
export { CollisionSpace } from "./collision/collision_space.ts";
export type { ContactListener } from "./collision/contacts.ts";
export type { Hit, ObjectHit } from "./collision/hit.ts";
export { raycast } from "./collision/raycast.ts";
export { separation } from "./collision/separation.ts";
export { type Slide, slide } from "./collision/slide.ts";
export { sweep } from "./collision/sweep.ts";
export { Geometry } from "./geometry.ts";
export { Path } from "./path/path.ts";
export type { PathPoint } from "./path/ruler.ts";
export type { Shape } from "./shape.ts";
export type { FillRule, OffsetOptions, StrokeOptions, Vertex, Vertexed } from "./types.ts";
