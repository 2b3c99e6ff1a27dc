import { show } from "../../core/check.ts";
import { explainMissingAwait } from "../../core/missing_await.ts";
import type { Program } from "../gpu/frame.ts";
import type { Graphics } from "../graphics.ts";
import type { Image } from "../image/image.ts";
import { BATCH, PROGRAM } from "../internal.ts";
import type { Effect } from "../types.ts";
import { type Uniform, UniformLayout } from "./uniforms.ts";

/** A mistake in a shader's WGSL. */
export class ShaderError extends Error {
  /** Always "ShaderError". */
  override readonly name: string = "ShaderError";
  /** The line of the mistake in the code that was passed in, from 1. */
  readonly line: number;

  /** @ignore Internal. */
  constructor(code: string, line: number, reason: string) {
    super(`Cannot compile the shader: ${reason}\n  line ${line}: ${code.split("\n")[line - 1].trim()}`);
    this.line = line;
  }
}

/**
 * A fragment shader in WGSL. Set it as `g.shader` for single draws, or use it as an Effect on a layer or the whole
 * frame. Its code defines `fn shade(pixel: Pixel) -> vec4f`; docs/effects.md says what that can use.
 *
 * ```ts
 * import { Game, Shader } from "@leveret/engine";
 *
 * using game = await Game.create({ headless: true });
 * const code = "fn shade(pixel: Pixel) -> vec4f { return pixel.color * uniforms.opacity; }";
 * const fade = await Shader.compile(game.graphics, code, { opacity: 1 });
 * fade.uniforms.opacity = 0.5;
 * ```
 */
export class Shader<U extends Record<string, Uniform> = Record<string, Uniform>> implements Effect {
  /** The values that the code reads as `uniforms.name`. Each draw uses them as they are at that moment. */
  readonly uniforms: U;
  /** @ignore Internal. */
  readonly [PROGRAM]: ShaderProgram;

  /** @ignore Internal. */
  constructor(code: string, uniforms: U) {
    this.uniforms = Object.seal({ ...uniforms });
    this[PROGRAM] = new ShaderProgram(this, code, new UniformLayout(uniforms));
  }

  /** Rejects with a ShaderError that gives the line of a mistake. The first values fix the uniforms' types. */
  static async compile<U extends Record<string, Uniform>>(
    g: Graphics,
    code: string,
    uniforms: U = {} as U,
  ): Promise<Shader<U>> {
    if (!g?.[BATCH]) {
      throw new TypeError(`Shader.compile takes a Graphics first, but got ${show(g)}; pass game.graphics`);
    }
    if (typeof code !== "string") throw new TypeError(`A shader's code must be text, but is ${show(code)}`);
    const shader = new Shader(code, uniforms);
    const lines = code.split("\n");
    const shadeLine = lines.findIndex((line) => /\bfn\s+shade\b/.test(line)) + 1;
    if (shadeLine === 0) throw new ShaderError(code, 1, 'it must define "fn shade(pixel: Pixel) -> vec4f"');
    const problem = await g[BATCH].gpu.checkProgram(shader[PROGRAM].source);
    if (!problem) return shader;

    // The compiler quotes the function and then underlines the part at fault. A line beyond the game's code means that
    // the engine's call of `shade` did not fit, or that a bracket was left open.
    const quoted = Array.from(problem.text.matchAll(/^ *(\d+) │.*\n[ │]*\^/gm), ([, line]) => Number(line));
    const line = [problem.line, ...quoted].findLast((line) => line >= 1 && line <= lines.length) ?? shadeLine;
    throw new ShaderError(code, line, reasonIn(problem.text));
  }

  /** Draws the source through this shader. */
  apply(g: Graphics, source: Image): void {
    g.shader = this;
    source.render(g);
  }

  static {
    explainMissingAwait(this, ["compile"], ["uniforms"]);
  }
}

/** A shader as the renderer knows it. */
export class ShaderProgram implements Program {
  readonly source: string;
  readonly #layout: UniformLayout;

  constructor(readonly shader: Shader, code: string, layout: UniformLayout) {
    this.source = `${code}\n${layout.declaration}`;
    this.#layout = layout;
  }

  encode(): Float32Array {
    return this.#layout.encode(this.shader.uniforms);
  }
}

/** A compiler's report on one line, without the code that it quotes. */
function reasonIn(report: string): string {
  const prose = report.split("\n").filter((line) => !/^[\s\d]*[│┌·]/.test(line));
  const sentences = prose.map((line) => line.replace(/^\s*(Shader.*?error:|=)/, "").trim());
  return sentences.filter(Boolean).join("; ");
}
