import { Flag, Mode } from "./paint.ts";

/** Which parts a variant of the stream's shader has. */
export interface Features {
  /** Every paint, and not only the simple modes. */
  readonly general: boolean;
  /** Clipping by a mask. */
  readonly masked: boolean;
  /** Dropping what lies above or left of the clip. With multisampling, lavapipe's scissor lets half a pixel through. */
  readonly fenced: boolean;
  /** Drawing a StillMesh. */
  readonly still?: boolean;
  /** The game's own WGSL, which defines `shade`. It comes first, so that errors carry its own line numbers. */
  readonly custom?: string;
}

/** The shader of the vertex stream. Its names start with `lv_`, to stay clear of a game's own. */
export function streamShader({ general, masked, fenced, still, custom }: Features): string {
  return /* wgsl */ `${custom ?? ""}
struct lv_Paint {
  rectangle: vec4f,
  axes: vec4f,
  origin: vec2f,
  mode: f32,
  spare: f32,
  to_clip: vec2f,
  clip_corner: vec2f,
}

@group(0) @binding(0) var<storage> lv_paints: array<lv_Paint>;
@group(0) @binding(1) var lv_linear: sampler;
@group(1) @binding(0) var lv_page: texture_2d<f32>;
@group(2) @binding(0) var lv_mask: texture_2d<f32>;

struct lv_Varyings {
  @builtin(position) position: vec4f,
  // In texels from the top-left corner of the paint's rectangle.
  @location(0) texel: vec2f,
  @location(1) @interpolate(flat) tint: vec4f,
  @location(2) @interpolate(flat) rectangle: vec4f,
  // The paint's row, above eight bits of its mode and flags.
  @location(3) @interpolate(flat) mode: u32,
}

// The two low bits of "tag" are the corner, and the rest the paint's row.
@vertex fn lv_vertex(
  @location(0) at: vec2f, @location(1) color: vec4f, @location(2) tag: u32, @builtin(instance_index) instance: u32
) -> lv_Varyings {
  var position = at;
  var row = tag >> 2u;
  var tint = vec4f(color.rgb * color.a, color.a);
  ${still ? PLACE_STILL : ""}
  let paint = lv_paints[row];
  let mode = u32(paint.mode);
  let corner = vec2f(f32(tag & 1u), f32((tag >> 1u) & 1u));
  let point = select(corner, position, (mode & ${Flag.mapped}u) != 0u);
  return lv_Varyings(
    vec4f(position * paint.to_clip + vec2f(-1.0, 1.0), 0.0, 1.0),
    paint.axes.xy * point.x + paint.axes.zw * point.y + paint.origin,
    tint,
    paint.rectangle,
    mode | (row << 8u),
  );
}

// "slope" is how the texel changes from one pixel to the next, along x and along y.
fn lv_color(in: lv_Varyings, at: vec2f, slope: vec4f) -> vec4f {
  let mode = in.mode & 15u;
  let size = in.rectangle.zw;
  var texel = at;
  var level = 0.0;
  ${general ? GENERAL : ""}
  // The nudge settles a pixel centre that falls exactly between two texels the same way everywhere.
  texel = select(texel, floor(texel + 0.002) + 0.5, mode == ${Mode.nearest}u);
  // Staying half a texel inside the rectangle keeps the filter from reading a neighbouring tile.
  let inset = min(vec2f(0.5), size * 0.5);
  // Whole 256ths add up exactly, so an image looks the same wherever in its page it lies.
  let inside = round(clamp(texel, inset, size - inset) * 256.0) / 256.0;
  let uv = (in.rectangle.xy + inside) / vec2f(textureDimensions(lv_page));
  var color = select(textureSampleLevel(lv_page, lv_linear, uv, level), vec4f(1.0), mode == ${Mode.solid}u);
  ${general ? DISTANCE : ""}
  return color * in.tint;
}

@fragment fn lv_fragment(in: lv_Varyings) -> @location(0) vec4f {
  let slope = vec4f(dpdx(in.texel), dpdy(in.texel));
  var color = lv_color(in, in.texel, slope);
  ${custom ? CALL_SHADE : ""}
  ${fenced ? "if any(in.position.xy < lv_paints[in.mode >> 8u].clip_corner) { discard; }" : ""}
  ${masked ? APPLY_MASK : ""}
  return color;
}
${general ? GRADIENT : ""}
${custom ? FOR_SHADE : ""}`;
}

const PLACE_STILL = /* wgsl */ `
  let place = lv_paints[instance];
  position = place.axes.xy * at.x + place.axes.zw * at.y + place.origin;
  let odd = (vec2u(tag >> 30u, tag >> 31u) & vec2u(1u)) == vec2u(1u);
  let between = abs(fract(position) - 0.5) < vec2f(0.001);
  position += select(vec2f(0.0), vec2f(0.5), odd & between & (abs(place.axes.xw) == vec2f(1.0)));
  row = instance + 1u + (row & 0xfffffffu);
  tint *= place.rectangle;
`;

const GENERAL = /* wgsl */ `
  if mode == ${Mode.linearGradient}u || mode == ${Mode.radialGradient}u {
    return lv_gradient(in.mode >> 8u, select(at.x, length(at), mode == ${Mode.radialGradient}u)) * in.tint;
  }
  if (in.mode & ${Flag.repeat}u) != 0u {
    texel -= floor((texel + 0.002) / size) * size;
  }
  if mode == ${Mode.mipmapped}u {
    level = 0.5 * log2(max(1.0, max(dot(slope.xy, slope.xy), dot(slope.zw, slope.zw))));
  }
  if mode == ${Mode.crisp}u {
    let edge = round(texel);
    let pixel = clamp(abs(slope.xy) + abs(slope.zw), vec2f(0.0001), vec2f(1.0));
    texel = edge + clamp((texel - edge) / pixel, vec2f(-0.5), vec2f(0.5));
  }
`;

const DISTANCE = /* wgsl */ `
  if mode == ${Mode.distance}u {
    let median = max(min(color.r, color.g), min(max(color.r, color.g), color.b));
    let texels_in_pixel = sqrt(dot(slope, slope) * 0.5);
    color = vec4f(saturate((median - 0.5) * max(1.0, lv_paints[in.mode >> 8u].spare / texels_in_pixel) + 0.5));
  }
`;

const GRADIENT = /* wgsl */ `
// The rows after a gradient's own are its stops: a premultiplied colour, and then an offset.
fn lv_gradient(row: u32, t: f32) -> vec4f {
  var color = lv_paints[row + 1u].rectangle;
  for (var i = 2u; i <= u32(lv_paints[row].spare); i++) {
    let start = lv_paints[row + i - 1u].axes.x;
    let stop = lv_paints[row + i];
    color = mix(color, stop.rectangle, saturate((t - start) / max(stop.axes.x - start, 1e-7)));
  }
  return color;
}
`;

const APPLY_MASK = /* wgsl */ `
  let coverage = textureLoad(lv_mask, vec2i(in.position.xy), 0).a;
  if coverage == 0.0 {
    discard;
  }
  color *= coverage;
`;

const CALL_SHADE = /* wgsl */ `
  lv_in = in;
  lv_slope = slope;
  color = shade(Pixel(color, in.texel / in.rectangle.zw, in.rectangle.zw, in.position.xy));
`;

const FOR_SHADE = /* wgsl */ `
struct Pixel {
  color: vec4f,
  uv: vec2f,
  size: vec2f,
  position: vec2f,
}

var<private> lv_in: lv_Varyings;
var<private> lv_slope: vec4f;

fn sample(uv: vec2f) -> vec4f {
  return lv_color(lv_in, uv * lv_in.rectangle.zw, lv_slope);
}
`;
