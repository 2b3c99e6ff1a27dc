import { type Draw, MAX_PAGES } from "../frame.ts";

/** Which parts a variant of the shader has. A software rasteriser pays for every part, used or not. */
export interface Features {
  /** The number of pages: one of `PAGE_COUNTS`. */
  readonly pages: number;
  /** Every paint, and not only the simple modes. */
  readonly general: boolean;
  /** Records that read the vertex table. */
  readonly usesVertices: boolean;
  /** Clipping by a mask. */
  readonly masked: boolean;
  /** Dropping what lies above or left of the clip. With multisampling, lavapipe's scissor lets half a pixel through. */
  readonly scissorsInShader: boolean;
  /** Static records. */
  readonly static: boolean;
  /** The game's own WGSL, which defines `shade`. */
  readonly custom?: string;
}

const PAGE_COUNTS = [1, 2, 4, 8, MAX_PAGES];
const FLAGS = ["general", "usesVertices", "masked", "scissorsInShader", "static"] as const;

export const PLAIN: Features = {
  pages: 1,
  general: false,
  usesVertices: false,
  masked: false,
  scissorsInShader: false,
  static: false,
};

export function featuresOf(draw: Draw, multisampled: boolean): Features {
  const { clip } = draw;
  return {
    pages: PAGE_COUNTS.find((count) => count >= draw.pages.length)!,
    general: draw.general,
    usesVertices: draw.usesVertices,
    masked: clip.mask !== undefined,
    scissorsInShader: multisampled && clip.left + clip.top > 0,
    static: draw.static !== null,
    custom: draw.program?.source,
  };
}

/** Those of every variant that has no code of a game's. */
export function allFeatures(): Features[] {
  let all = PAGE_COUNTS.map((pages) => ({ ...PLAIN, pages }));
  for (const flag of FLAGS) all = all.flatMap((features) => [features, { ...features, [flag]: true }]);
  return all;
}

/** A number that tells variants with the same custom code apart. */
export function variantOf(features: Features): number {
  return FLAGS.reduce((key, flag) => key * 2 + Number(features[flag]), features.pages);
}
