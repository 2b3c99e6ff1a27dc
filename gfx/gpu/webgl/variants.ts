// Which variants of the shader are translated beforehand, and their names in the table.

import { crc32 } from "../../../core/io/bytes.ts";
import { MAX_PAGES } from "../frame.ts";
import { type Features, variantOf } from "../shader/features.ts";

/**
 * A variant that can draw what the given one can. An effect nearly always draws one quad of one picture, so custom code
 * has just one variant for all else, which keeps the table of the engine's effects small.
 */
export function widen(features: Features): Features {
  const isUsual = features.custom === undefined || (features.pages === 1 && !features.usesVertices);
  return isUsual ? features : { ...features, pages: MAX_PAGES, general: true, usesVertices: true };
}

export function nameOf(features: Features): string {
  const { custom } = features;
  if (custom === undefined) return String(variantOf(features));
  return `${variantOf(features)} ${custom.length} ${crc32(new TextEncoder().encode(custom))}`;
}
