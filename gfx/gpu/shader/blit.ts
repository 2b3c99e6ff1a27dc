/** Covers a target with a texture. `stretch` filters it to any size, and `halve` makes the next mipmap of it. */
export const BLIT_SOURCE: string = /* wgsl */ `
@group(0) @binding(0) var source: texture_2d<f32>;
@group(1) @binding(0) var linear: sampler;

struct Corner {
  @builtin(position) position: vec4f,
  @location(0) uv: vec2f,
}

// One triangle that covers the target.
@vertex fn vertex(@builtin(vertex_index) index: u32) -> Corner {
  let uv = vec2f(f32(index & 1u), f32(index >> 1u)) * 2.0;
  return Corner(vec4f(uv.x * 2.0 - 1.0, 1.0 - uv.y * 2.0, 0.0, 1.0), uv);
}

@fragment fn stretch(corner: Corner) -> @location(0) vec4f {
  return textureSampleLevel(source, linear, corner.uv, 0.0);
}

// Where a side is odd, a pixel covers parts of three texels. Each counts by its area, or thin lines would come and go.
@fragment fn halve(corner: Corner) -> @location(0) vec4f {
  let size = vec2f(textureDimensions(source));
  let span = size / max(floor(size / 2.0), vec2f(1.0));
  let start = floor(corner.position.xy) * span;
  var sum = vec4f(0.0);
  for (var i = 0; i < 9; i++) {
    let texel = floor(start + 0.0001) + vec2f(f32(i % 3), f32(i / 3));
    let covered = max(min(texel + 1.0, start + span) - max(texel, start), vec2f(0.0));
    sum += textureLoad(source, vec2i(min(texel, size - 1.0)), 0) * covered.x * covered.y;
  }
  return sum / (span.x * span.y);
}
`;
