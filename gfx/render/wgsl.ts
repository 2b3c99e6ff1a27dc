import { Flag, Mode } from "./paint.ts";

/** The shader of the vertex stream. The `general` one handles every paint, the other only the simple modes. */
export function streamShader(general: boolean): string {
  return /* wgsl */ `
struct Paint {
  rectangle: vec4f,
  axes: vec4f,
  origin: vec2f,
  mode: f32,
  spare: f32,
  to_clip: vec4f,
}

@group(0) @binding(0) var<storage> paints: array<Paint>;
@group(0) @binding(1) var linear: sampler;
@group(1) @binding(0) var page: texture_2d<f32>;

struct Varyings {
  @builtin(position) position: vec4f,
  // In texels from the top-left corner of the paint's rectangle.
  @location(0) texel: vec2f,
  @location(1) @interpolate(flat) tint: vec4f,
  @location(2) @interpolate(flat) rectangle: vec4f,
  @location(3) @interpolate(flat) mode: u32,
}

// The two low bits of "tag" are the corner, and the rest the paint's row.
@vertex fn vertex(@location(0) position: vec2f, @location(1) color: vec4f, @location(2) tag: u32) -> Varyings {
  let paint = paints[tag >> 2u];
  let mode = u32(paint.mode);
  let corner = vec2f(f32(tag & 1u), f32((tag >> 1u) & 1u));
  let point = select(corner, position, (mode & ${Flag.mapped}u) != 0u);
  return Varyings(
    vec4f(position * paint.to_clip.xy + vec2f(-1.0, 1.0), 0.0, 1.0),
    paint.axes.xy * point.x + paint.axes.zw * point.y + paint.origin,
    vec4f(color.rgb * color.a, color.a),
    paint.rectangle,
    mode,
  );
}

fn paint_color(in: Varyings) -> vec4f {
  let mode = in.mode & 7u;
  let size = in.rectangle.zw;
  var texel = in.texel;
  var level = 0.0;
  ${general ? GENERAL : ""}
  // The nudge settles a pixel centre that falls exactly between two texels the same way everywhere.
  texel = select(texel, floor(texel + 0.002) + 0.5, mode == ${Mode.nearest}u);
  // Staying half a texel inside the rectangle keeps the filter from reading a neighbouring tile.
  let inset = min(vec2f(0.5), size * 0.5);
  let uv = (in.rectangle.xy + clamp(texel, inset, size - inset)) / vec2f(textureDimensions(page));
  return select(textureSampleLevel(page, linear, uv, level), vec4f(1.0), mode == ${Mode.solid}u);
}

@fragment fn fragment(in: Varyings) -> @location(0) vec4f {
  return paint_color(in) * in.tint;
}
`;
}

const GENERAL = /* wgsl */ `
  let along_x = dpdx(texel);
  let along_y = dpdy(texel);
  if (in.mode & ${Flag.repeat}u) != 0u {
    texel -= floor((texel + 0.002) / size) * size;
  }
  if mode == ${Mode.mipmapped}u {
    level = 0.5 * log2(max(1.0, max(dot(along_x, along_x), dot(along_y, along_y))));
  }
  if mode == ${Mode.crisp}u {
    let edge = round(texel);
    let pixel = clamp(abs(along_x) + abs(along_y), vec2f(0.0001), vec2f(1.0));
    texel = edge + clamp((texel - edge) / pixel, vec2f(-0.5), vec2f(0.5));
  }
`;
