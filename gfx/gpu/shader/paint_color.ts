// The colour that a paint has at a point: `lv_color`.

import { Mode, PaintField, Tag } from "../layout.ts";
import type { Features } from "./features.ts";

export function paintColor({ pages, general }: Features): string {
  return /* wgsl */ `
// "at" is in texels of the page's first level.
fn lv_sample(tag: u32, at: vec2f, level: f32) -> vec4f {
  ${pages === 1 ? `return ${samplePage(0)};` : choosePage(pages)}
}

// Staying half a texel inside a rectangle keeps the filter from reading a neighbour. Whole 256ths add up exactly, so
// an image looks the same wherever in its page it lies.
fn lv_inside(at: vec2f, size: vec2f) -> vec2f {
  let inset = min(vec2f(0.5), size * 0.5);
  return round(clamp(at, inset, size - inset) * 256.0) / 256.0;
}

// The nudge settles a pixel centre that falls exactly between two texels the same way everywhere.
fn lv_nearest(at: vec2f) -> vec2f {
  return floor(at + 0.002) + 0.5;
}

fn lv_mode(tag: u32) -> u32 {
  return (tag >> ${Tag.modeShift}u) & 15u;
}
${general ? GENERAL : SIMPLE}`;
}

function samplePage(page: number): string {
  return `textureSampleLevel(lv_page${page}, lv_linear, at / vec2f(textureDimensions(lv_page${page})), level)`;
}

function choosePage(pages: number): string {
  const cases = Array.from({ length: pages }, (_, page) => {
    const label = page === 0 ? "default" : `case ${page}u`;
    return `${label}: { color = ${samplePage(page)}; }`;
  });
  return /* wgsl */ `
  var color: vec4f;
  switch (tag >> ${Tag.pageShift}u) & 15u {
    ${cases.join("\n    ")}
  }
  return color;`;
}

const SIMPLE = /* wgsl */ `
fn lv_color(in: lv_Varyings, at: vec2f, slope: vec4f) -> vec4f {
  let mode = lv_mode(in.tag);
  let texel = select(at, lv_nearest(at), mode == ${Mode.nearest}u);
  let color = lv_sample(in.tag, in.rectangle.xy + lv_inside(texel, in.rectangle.zw), 0.0);
  return select(color, vec4f(1.0), mode == ${Mode.solid}u) * in.tint;
}`;

const GENERAL = /* wgsl */ `
// "slope" is how the texel changes from one pixel to the next, along x and along y.
fn lv_color(in: lv_Varyings, at: vec2f, slope: vec4f) -> vec4f {
  let mode = lv_mode(in.tag);
  if mode == ${Mode.solid}u {
    return in.tint;
  }
  if mode == ${Mode.linearGradient}u || mode == ${Mode.radialGradient}u {
    return lv_gradient(in, select(at.x, length(at), mode == ${Mode.radialGradient}u)) * in.tint;
  }

  var texel = select(at, lv_nearest(at), mode == ${Mode.nearest}u);
  if mode == ${Mode.crisp}u {
    let edge = round(at);
    let pixel = clamp(abs(slope.xy) + abs(slope.zw), vec2f(0.0001), vec2f(1.0));
    texel = edge + clamp((at - edge) / pixel, vec2f(-0.5), vec2f(0.5));
  }

  // One loop goes through the taps and their two levels, so that the sampling is compiled once.
  let footprint = lv_footprint(in, slope);
  let low = floor(footprint.level);
  let levels = select(1u, 2u, footprint.level > low);
  var color = vec4f(0.0);
  for (var i = 0u; i < footprint.taps * levels; i++) {
    let along = (f32(i >> (levels - 1u)) + 0.5) / f32(footprint.taps) - 0.5;
    let level = low + f32(i & (levels - 1u));
    color += lv_filter(in, texel + footprint.axis * along, level) * (1.0 - abs(level - footprint.level));
  }
  color /= f32(footprint.taps);

  if mode == ${Mode.distance}u {
    let median = max(min(color.r, color.g), min(max(color.r, color.g), color.b));
    let texels_in_pixel = sqrt(dot(slope, slope) * 0.5);
    color = vec4f(saturate((median - 0.5) * max(1.0, in.amount / texels_in_pixel) + 0.5));
  }
  return color * in.tint;
}

// How to cover the texels under a pixel: with taps spread along an axis, at a level.
struct lv_Footprint {
  axis: vec2f,
  taps: u32,
  level: f32,
}

fn lv_footprint(in: lv_Varyings, slope: vec4f) -> lv_Footprint {
  let mode = lv_mode(in.tag);
  if mode != ${Mode.mipmapped}u && mode != ${Mode.strip}u {
    return lv_Footprint(vec2f(0.0), 1u, 0.0);
  }
  let spans = max(vec2f(length(slope.xy), length(slope.zw)), vec2f(1.0));
  let longest = max(spans.x, spans.y);
  if mode == ${Mode.mipmapped}u && all(in.rectangle.zw == in.page_size) {
    return lv_Footprint(vec2f(0.0), 1u, min(log2(longest), in.amount));
  }
  // Several taps keep a picture that is squeezed one way sharp the other way.
  let shortest = min(spans.x, spans.y);
  let taps = select(1.0, clamp(ceil(longest / shortest - 0.2), 1.0, 8.0), longest > 1.42);
  // It does without smaller levels for half an octave, and then catches up.
  let octaves = log2(max(longest / taps, shortest));
  let level = min(clamp(2.0 * octaves - 1.0, 0.0, octaves), in.amount);
  return lv_Footprint(select(slope.zw, slope.xy, spans.x > spans.y), u32(taps), level);
}

// Where a level of a paint is.
struct lv_Level {
  // In texels of the level: the part that holds nothing but this paint.
  corner: vec2f,
  size: vec2f,
  // From texels of the paint to those from that corner.
  scale: vec2f,
  offset: vec2f,
  // From texels of the level to those of the page, and the page's own level.
  to_page: vec2f,
  mipmap: f32,
}

fn lv_level(in: lv_Varyings, level: f32) -> lv_Level {
  let corner = in.rectangle.xy;
  let size = in.rectangle.zw;
  let shift = u32(level);
  if shift == 0u {
    return lv_Level(corner, size, vec2f(1.0), vec2f(0.0), vec2f(1.0), 0.0);
  }
  if lv_mode(in.tag) == ${Mode.strip}u {
    let small = vec2f(max(vec2u(size) >> vec2u(shift), vec2u(1u)));
    let top = size.y - f32(u32(size.y) >> (shift - 1u)) + level - 1.0;
    return lv_Level(corner + vec2f(size.x, top), small, small / size, vec2f(0.0), vec2f(1.0), 0.0);
  }
  // The texels that a region shares with its neighbours are left out. Once an odd side has been halved, each has
  // taken in a little of the next as well.
  let uneven = (vec2u(in.page_size) & vec2u((1u << shift) - 1u)) != vec2u(0u);
  let margin = select(vec2f(-0.01), vec2f(1.0), uneven & (size < in.page_size));
  let scale = vec2f(max(vec2u(in.page_size) >> vec2u(shift), vec2u(1u))) / in.page_size;
  let start = ceil(corner * scale + margin);
  let end = floor((corner + size) * scale - margin);
  return lv_Level(start, end - start, scale, corner * scale - start, 1.0 / scale, level);
}

fn lv_filter(in: lv_Varyings, texel: vec2f, which: f32) -> vec4f {
  let level = lv_level(in, which);
  let repeats = (in.tag & ${Tag.mapped}u) != 0u;
  var at = texel;
  if repeats {
    let inset = min(0.5 / level.scale, (in.limits.zw - in.limits.xy) * 0.5);
    if lv_mode(in.tag) != ${Mode.nearest}u {
      at = clamp(at, in.limits.xy + inset, in.limits.zw - inset);
    }
    at -= floor(at / in.rectangle.zw) * in.rectangle.zw;
  }
  at = at * level.scale + level.offset;
  let near = lv_inside(at, level.size);

  // Within half a texel of a join, a share comes from the opposite edge.
  let edge = clamp(at, vec2f(0.5), level.size - 0.5);
  let joins = repeats && lv_mode(in.tag) != ${Mode.nearest}u;
  let share = select(vec2f(0.0), min(abs(at - edge), vec2f(0.5)), joins);
  let taps = select(1u, 4u, any(share > vec2f(0.0)));
  var color = vec4f(0.0);
  for (var tap = 0u; tap < taps; tap++) {
    let opposite = lv_corner(tap) > vec2f(0.5);
    let weights = select(1.0 - share, share, opposite);
    let place = level.corner + select(near, level.size - near, opposite);
    color += lv_sample(in.tag, place * level.to_page, level.mipmap) * weights.x * weights.y;
  }
  return color;
}

fn lv_gradient(in: lv_Varyings, t: f32) -> vec4f {
  let row = in.tag >> ${Tag.rowShift}u;
  var color = lv_paint(row + 1u, ${PaintField.stopColor}u);
  var start = lv_paint(row + 1u, ${PaintField.stopOffset}u).x;
  for (var i = 2u; i <= u32(in.amount); i++) {
    let end = lv_paint(row + i, ${PaintField.stopOffset}u).x;
    color = mix(color, lv_paint(row + i, ${PaintField.stopColor}u), saturate((t - start) / max(end - start, 1e-7)));
    start = end;
  }
  return color;
}`;
