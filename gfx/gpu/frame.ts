// What the batch records and a back end draws.

/** How a drawn pixel combines with the one beneath it. docs/drawing.md gives the formulas. */
export type BlendMode = "normal" | "add" | "multiply" | "screen" | "replace" | "erase";

export const BLEND_MODES: readonly BlendMode[] = ["normal", "add", "multiply", "screen", "replace", "erase"];

/** The textures that one draw call can sample. WebGL2 promises 16, and the mask and the paints take two. */
export const MAX_PAGES = 14;

/** The most bytes that a program's uniforms may take. */
export const MAX_UNIFORM_BYTES = 1024;
/** Uniforms start at multiples of this many bytes. */
export const UNIFORM_ALIGNMENT = 256;

export interface Texture {
  readonly width: number;
  readonly height: number;
  readonly mipmapped: boolean;
  /** Whether it is the game's own, which the game's own commands may use. */
  readonly foreign: boolean;
  readonly destroyed: boolean;
  /** Whether level 0 has changed since the smaller levels were made. */
  staleMipmaps: boolean;
}

/** What a draw call samples. An atlas page gets a new texture when it grows. */
export interface Page {
  texture: Texture;
}

/** The part of a target that may be drawn on, in whole pixels. */
export interface Clip {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  /** A texture of the target's size whose alpha multiplies all that is drawn. */
  readonly mask?: Texture;
}

/** A game's own fragment shader. */
export interface Program {
  /** WGSL that defines `shade`, and declares its uniforms in group 3. */
  readonly source: string;
  /** The current values of the uniforms, laid out as WGSL reads them. */
  encode(): Float32Array;
}

/** Records that a back end keeps from frame to frame, laid out as `StaticField` says. */
export interface StaticRecords {
  readonly words: Int32Array<ArrayBuffer>;
  readonly count: number;
  /** Whether they will never be drawn again. */
  readonly obsolete: boolean;
}

/** Static records, and where they are seen in this frame. */
export interface StaticDraw {
  readonly records: StaticRecords;
  /** The row of the first of their paints. */
  readonly firstPaint: number;
  /** A point of the records' coordinates that is near the view, in whole numbers. */
  readonly anchor: readonly [x: number, y: number];
  /** The matrix a, b, c, d, e, f from offsets from the anchor to pixels of the target. */
  readonly transform: readonly number[];
  /** Premultiplied. */
  readonly tint: readonly number[];
}

/** One draw call: the records from `first` up to `end`. */
export interface Draw {
  readonly first: number;
  end: number;
  readonly pages: Page[];
  readonly blend: BlendMode;
  readonly clip: Clip;
  /** How many times as tall as wide the target's units are. Turned quads are stretched by it. */
  readonly stretch: number;
  readonly program: Program | null;
  /** The byte offset of the program's uniforms. */
  readonly uniforms: number;
  /** Whether some paint is mapped, or beyond `LAST_SIMPLE_MODE`. */
  general: boolean;
  /** Whether some record reads the vertex table. */
  usesVertices: boolean;
  /** What to draw instead of the frame's records. */
  static: StaticDraw | null;
}

/** An unbroken run of drawing on one target. */
export interface Pass {
  readonly target: Texture;
  /** The premultiplied colour to start from, or null to keep what the target holds. */
  readonly clear: readonly number[] | null;
  /** Textures whose mipmaps must be made before this pass samples them. */
  readonly mipmaps: Texture[];
  readonly draws: Draw[];
  /** Whether it holds shapes, whose edges multisampling would smooth. */
  hasShapes: boolean;
}

/** The first `length` numbers of an array. */
export interface Numbers {
  readonly floats: Float32Array<ArrayBuffer>;
  readonly length: number;
}

/** All that one submit draws. */
export interface Frame {
  readonly passes: readonly Pass[];
  readonly records: Numbers;
  /** These two arrays are whole rows of `TABLE_WIDTH` texels long. */
  readonly paints: Numbers;
  readonly vertices: Numbers;
  readonly uniforms: Numbers;
}
