// The shaders of the engine's own effects. They are all here because tools/glsl.ts translates each that this module
// exports for WebGL2 beforehand, so that an effect does not have to download the translator.

import { Shader } from "./shader.ts";

const GAUSSIAN = /* wgsl */ `
fn shade(pixel: Pixel) -> vec4f {
  var sum = sample(pixel.uv);
  var total = 1.0;
  for (var i = 1.0; i <= ceil(uniforms.sigma * 3.0); i += 1.0) {
    let weight = exp(-i * i / (2.0 * uniforms.sigma * uniforms.sigma));
    let offset = uniforms.axis * i / pixel.size;
    sum += (sample(pixel.uv + offset) + sample(pixel.uv - offset)) * weight;
    total += 2.0 * weight;
  }
  return sum / total;
}`;

// Each pixel is the mean of just two by two texels, and an odd side repeats its edge. Squeezing such a side to fit would
// share a thin line out unevenly, and its glow would pulse as it moves.
const HALVE = /* wgsl */ `
fn shade(pixel: Pixel) -> vec4f {
  return sample(pixel.position * 2.0 / pixel.size);
}`;

const BRIGHT_PARTS = /* wgsl */ `
fn shade(pixel: Pixel) -> vec4f {
  let brightness = max(pixel.color.r, max(pixel.color.g, pixel.color.b));
  return pixel.color * saturate((brightness - uniforms.threshold) / max(1.0 - uniforms.threshold, 0.001));
}`;

const AMPLIFY = /* wgsl */ `fn shade(pixel: Pixel) -> vec4f { return pixel.color * uniforms.strength; }`;

const COLOR_MATRIX = /* wgsl */ `
fn shade(pixel: Pixel) -> vec4f {
  let straight = vec4f(pixel.color.rgb / max(pixel.color.a, 0.0001), pixel.color.a);
  let color = saturate(straight * uniforms.factors + uniforms.offsets);
  return vec4f(color.rgb * color.a, color.a);
}`;

const STEP = /* wgsl */ `
fn step_towards(color: vec4f, goal: vec4f, share: f32) -> vec4f {
  let gap = goal - color;
  let least = min(abs(gap), vec4f(1.0 / 255.0));
  return color + sign(gap) * max(abs(gap) * share, least);
}`;

const TOWARDS_COLOR = /* wgsl */ `${STEP}
fn shade(pixel: Pixel) -> vec4f {
  return step_towards(pixel.color, uniforms.goal, uniforms.share);
}`;

// A shader has one image, so the earlier frame is its upper half and the veil its lower.
const TOWARDS_VEIL = /* wgsl */ `${STEP}
fn shade(pixel: Pixel) -> vec4f {
  let veil = sample(pixel.uv + vec2f(0.0, 0.5));
  if veil.a == 0.0 {
    return pixel.color + veil;
  }
  return step_towards(pixel.color, veil / veil.a, veil.a);
}`;

export function gaussianShader(): Shader<{ sigma: number; axis: number[] }> {
  return new Shader(GAUSSIAN, { sigma: 0, axis: [1, 0] });
}

export function halvingShader(): Shader {
  return new Shader(HALVE, {});
}

export function brightPartsShader(): Shader<{ threshold: number }> {
  return new Shader(BRIGHT_PARTS, { threshold: 0 });
}

export function amplifyingShader(): Shader<{ strength: number }> {
  return new Shader(AMPLIFY, { strength: 0 });
}

export function colorMatrixShader(): Shader<{ factors: number[]; offsets: number[] }> {
  return new Shader(COLOR_MATRIX, { factors: Array<number>(16).fill(0), offsets: [0, 0, 0, 0] });
}

/** `goal` is premultiplied. */
export function towardsColorShader(goal: readonly number[] = [0, 0, 0, 0], share = 0): Shader {
  return new Shader(TOWARDS_COLOR, { goal, share });
}

export function towardsVeilShader(): Shader {
  return new Shader(TOWARDS_VEIL, {});
}
