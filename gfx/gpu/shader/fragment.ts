// From a paint's colour to what is blended: a game's own shader, the clip and the blend mode have their say.

import { Tag } from "../layout.ts";
import type { Features } from "./features.ts";

export function fragmentStage({ custom, scissorsInShader, masked }: Features): string {
  return /* wgsl */ `
@fragment fn lv_fragment(in: lv_Varyings) -> @location(0) vec4f {
  let slope = vec4f(dpdx(in.texel), dpdy(in.texel));
  var color = lv_color(in, in.texel, slope);
  ${custom ? CALL_SHADE : ""}
  ${scissorsInShader ? "if any(in.position.xy < lv_draw.clip_corner) { discard; }" : ""}
  ${masked ? APPLY_MASK : ""}
  // Blended normally, a colour without alpha hides nothing, and so is added.
  color.a = select(color.a, 0.0, (in.tag & ${Tag.additive}u) != 0u);
  return color;
}
${custom ? FOR_SHADE : ""}`;
}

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
