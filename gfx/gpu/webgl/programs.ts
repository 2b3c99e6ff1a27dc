import { Lru } from "../../../core/cache/lru.ts";
import { MAX_PAGES } from "../frame.ts";
import type { ProgramProblem } from "../gpu.ts";
import { type Features, PLAIN, variantOf } from "../shader/features.ts";
import type { Gl, GlObject } from "./gl.ts";
import { type BlitName, builtInGlsl, type Glsl, prepareTranslator, variantGlsl } from "./glsl.ts";
import { Unit } from "./textures.ts";

/** The binding points of the uniform blocks. */
export const Block = { draw: 0, uniforms: 1 } as const;

/** The units of the samplers, which the translator names after their bindings in WGSL and their stage. */
const SAMPLERS: readonly (readonly [string, number])[] = [
  ["_group_0_binding_2_vs", Unit.paints],
  ["_group_0_binding_2_fs", Unit.paints],
  ["_group_0_binding_3_vs", Unit.vertices],
  ["_group_2_binding_0_fs", Unit.mask],
  ...Array.from({ length: MAX_PAGES }, (_, page) => [`_group_1_binding_${page}_fs`, page] as const),
];

const MAX_CUSTOM_SHADERS = 256;

/** The driver would not take a program. */
class LinkError extends Error {}

/** The programs of one context, each linked when it is first needed. */
export class Programs {
  readonly #gl: Gl;
  readonly #builtIn = new Map<BlitName | number, GlObject>();
  /** By source, so that shaders with the same code share theirs. */
  readonly #custom = new Lru<string, Map<number, GlObject>>(
    MAX_CUSTOM_SHADERS,
    undefined,
    (variants) => this.#delete(variants.values()),
  );

  constructor(gl: Gl) {
    this.#gl = gl;
  }

  /** Its source is on unit 0. */
  blit(name: BlitName): GlObject {
    if (!this.#builtIn.has(name)) this.#builtIn.set(name, this.#link(builtInGlsl(name)));
    return this.#builtIn.get(name)!;
  }

  variant(features: Features): GlObject {
    const { custom } = features;
    const made = custom === undefined ? this.#builtIn : this.#custom.get(custom) ?? this.#custom.set(custom, new Map());
    const key = variantOf(features);
    if (!made.has(key)) made.set(key, this.#link(variantGlsl(features)));
    return made.get(key)!;
  }

  async check(source: string): Promise<ProgramProblem | undefined> {
    const { problemOf } = await prepareTranslator();
    try {
      this.variant({ ...PLAIN, custom: source });
    } catch (error) {
      const problem = error instanceof LinkError ? { text: error.message, line: 0 } : problemOf(error);
      if (!problem) throw error;
      return problem;
    }
  }

  destroy(): void {
    this.#delete(this.#builtIn.values());
    this.#custom.clear();
  }

  #delete(programs: Iterable<GlObject>): void {
    for (const program of programs) this.#gl.deleteProgram(program);
  }

  #link({ vertex, fragment }: Glsl): GlObject {
    const gl = this.#gl;
    const program = gl.createProgram();
    const shaders = [this.#compile(gl.VERTEX_SHADER, vertex), this.#compile(gl.FRAGMENT_SHADER, fragment)];
    if (gl.isContextLost()) return null;
    for (const shader of shaders) gl.attachShader(program, shader);
    gl.linkProgram(program);

    const failed = !gl.getProgramParameter(program, gl.LINK_STATUS) && !gl.isContextLost();
    const logs = failed ? [...shaders.map((shader) => gl.getShaderInfoLog(shader)), gl.getProgramInfoLog(program)] : [];
    for (const shader of shaders) gl.deleteShader(shader);
    if (failed) {
      gl.deleteProgram(program);
      const reason = logs.find(Boolean)?.replaceAll("\0", "").trim() ?? "the driver gave no reason";
      throw new LinkError(`WebGL2 cannot run it: ${reason}`);
    }
    this.#connect(program);
    return program;
  }

  #compile(stage: number, source: string): GlObject {
    const gl = this.#gl;
    const shader = gl.createShader(stage);
    if (!shader) return null;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    return shader;
  }

  /** Says where a program finds its textures and its uniforms. */
  #connect(program: GlObject): void {
    const gl = this.#gl;
    gl.useProgram(program);
    for (const [name, unit] of SAMPLERS) gl.uniform1i(gl.getUniformLocation(program, name), unit);
    const blockCount = Number(gl.getProgramParameter(program, gl.ACTIVE_UNIFORM_BLOCKS));
    for (let i = 0; i < blockCount; i++) {
      const isDraw = gl.getActiveUniformBlockName(program, i)?.startsWith("lv_Draw");
      gl.uniformBlockBinding(program, i, isDraw ? Block.draw : Block.uniforms);
    }
  }
}
