import type { BlendMode } from "./frame.ts";

/** By their names in WebGPU. */
export type BlendFactor = "zero" | "one" | "dst" | "one-minus-src" | "one-minus-src-alpha";

/** What the drawn value and the one beneath are multiplied by before they are added. */
export type Factors = readonly [source: BlendFactor, beneath: BlendFactor];

const OVER: Factors = ["one", "one-minus-src-alpha"];

/** For premultiplied colours. */
export const BLEND_FACTORS: Readonly<Record<BlendMode, { readonly color: Factors; readonly alpha: Factors }>> = {
  normal: { color: OVER, alpha: OVER },
  add: { color: ["one", "one"], alpha: ["one", "one"] },
  multiply: { color: ["dst", "one-minus-src-alpha"], alpha: OVER },
  screen: { color: ["one", "one-minus-src"], alpha: OVER },
  replace: { color: ["one", "zero"], alpha: ["one", "zero"] },
  erase: { color: ["zero", "one-minus-src-alpha"], alpha: ["zero", "one-minus-src-alpha"] },
};
