// The one shader that draws records. vertex.ts turns a record into four corners, paint_color.ts gives the colour at a
// point, and fragment.ts clips it. Each leaves out what a draw call's Features do not need.
//
// Its names start with `lv_`, to stay clear of a game's own.

import { PAINT_FLOATS, TABLE_WIDTH } from "../layout.ts";
import type { Features } from "./features.ts";
import { fragmentStage } from "./fragment.ts";
import { paintColor } from "./paint_color.ts";
import { vertexStage } from "./vertex.ts";

/** The floats of `lv_Draw`. */
export const DrawField = {
  toClip: 0,
  clipCorner: 2,
  axes: 4,
  tint: 8,
  origin: 12,
  anchor: 14,
  firstPaint: 16,
  stretch: 17,
} as const;

export const DRAW_FLOATS = 20;

/** The WGSL of one variant. A game's own code comes first, so that errors carry its own line numbers. */
export function shaderSource(features: Features): string {
  return [
    features.custom ?? "",
    declarations(features),
    vertexStage(features),
    paintColor(features),
    fragmentStage(features),
  ].join("\n");
}

function declarations({ pages, general, usesVertices }: Features): string {
  const textures = Array.from(
    { length: pages },
    (_, i) => `@group(1) @binding(${i}) var lv_page${i}: texture_2d<f32>;`,
  );
  return /* wgsl */ `
struct lv_Draw {
  to_clip: vec2f,
  clip_corner: vec2f,
  // These five are a StaticDraw's.
  axes: vec4f,
  tint: vec4f,
  origin: vec2f,
  anchor: vec2i,
  first_paint: u32,
  stretch: f32,
}

@group(0) @binding(0) var<uniform> lv_draw: lv_Draw;
@group(0) @binding(1) var lv_linear: sampler;
@group(0) @binding(2) var lv_paints: texture_2d<f32>;
@group(0) @binding(3) var lv_vertices: texture_2d<f32>;
${textures.join("\n")}
@group(2) @binding(0) var lv_mask: texture_2d<f32>;

struct lv_Varyings {
  @builtin(position) position: vec4f,
  // In texels from the top-left corner of the paint's rectangle.
  @location(0) texel: vec2f,
  @location(1) ${usesVertices ? "" : "@interpolate(flat)"} tint: vec4f,
  @location(2) @interpolate(flat) rectangle: vec4f,
  @location(3) @interpolate(flat) tag: u32,
  ${general ? GENERAL_VARYINGS : ""}
}

fn lv_place_in_table(texel: u32) -> vec2u {
  return vec2u(texel % ${TABLE_WIDTH}u, texel / ${TABLE_WIDTH}u);
}

// The four floats of a paint that start at a field.
fn lv_paint(row: u32, field: u32) -> vec4f {
  return textureLoad(lv_paints, lv_place_in_table(row * ${PAINT_FLOATS / 4}u + field / 4u), 0);
}`;
}

const GENERAL_VARYINGS = /* wgsl */ `
  @location(4) @interpolate(flat) limits: vec4f,
  @location(5) @interpolate(flat) page_size: vec2f,
  // The last level, the number of stops or the distance range.
  @location(6) @interpolate(flat) amount: f32,
`;
