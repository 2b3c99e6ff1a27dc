/** A game's own fragment shader, as the renderer sees it. */
export interface Program {
  /** WGSL that defines `shade`, and declares its uniforms in group 3. */
  readonly source: string;
  /** The current values of the uniforms, laid out as WGSL reads them. */
  encode(): Float32Array;
}

/** The most bytes that a shader's uniforms may take. */
export const MAX_UNIFORM_BYTES = 1024;
