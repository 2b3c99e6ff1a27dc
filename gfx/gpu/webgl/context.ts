import type { Gl, GlCanvas } from "./gl.ts";

/** The frame has a texture of its own, so the canvas needs nothing but colour. */
const ATTRIBUTES = {
  alpha: false,
  antialias: false,
  depth: false,
  stencil: false,
  powerPreference: "high-performance",
};

/** A lost context that has not come back after this many seconds in a visible page never will. */
const RESTORE_SECONDS = 30;

/** The canvas's context, once it works, or null if the browser has no WebGL2. */
export async function contextOf(canvas: GlCanvas): Promise<Gl | null> {
  const gl = canvas.getContext("webgl2", ATTRIBUTES);
  if (!gl) return null;
  // It stays for as long as the canvas does: a context may also be lost before a game has started, or between two.
  canvas.addEventListener("webglcontextlost", askForRestoration, { passive: false });
  while (gl.isContextLost()) await restoration(canvas);

  gl.disable(gl.DITHER);
  // Metal and Direct3D take flat values from a triangle's first corner, and must rewrite each draw to use the last.
  const provoking = gl.getExtension("WEBGL_provoking_vertex");
  provoking?.provokingVertexWEBGL(provoking.FIRST_VERTEX_CONVENTION_WEBGL);
  return gl;
}

function askForRestoration(loss: Event): void {
  loss.preventDefault();
}

async function restoration(canvas: GlCanvas): Promise<void> {
  const { document } = globalThis as { document?: { hidden: boolean } };
  const { promise, resolve, reject } = Promise.withResolvers<unknown>();
  const listening = new AbortController();
  canvas.addEventListener("webglcontextrestored", resolve, { signal: listening.signal, passive: true });

  let seconds = 0;
  const timer = setInterval(() => {
    // A phone gives the context back only when the player returns to the page.
    if (!document?.hidden) seconds++;
    if (seconds > RESTORE_SECONDS) reject(new Error("The browser did not restore the WebGL context"));
  }, 1000);
  try {
    await promise;
  } finally {
    clearInterval(timer);
    listening.abort();
  }
}

/** Watches one life of a context: from its start or its restoration until it is lost or given up. */
export class ContextWatch {
  readonly #gl: Gl;
  readonly #listening = new AbortController();
  readonly #loss = Promise.withResolvers<void>();
  #ended = false;
  #firstError: Error | undefined;

  constructor(gl: Gl) {
    this.#gl = gl;
    gl.canvas.addEventListener("webglcontextlost", () => this.end(), { signal: this.#listening.signal, passive: true });
    // An earlier life may have left an error.
    gl.getError();
  }

  get lost(): Promise<void> {
    return this.#loss.promise;
  }

  /** Once it is, the objects of this life must not reach the context, which may have begun another. */
  get isLost(): boolean {
    return this.#ended || this.#gl.isContextLost();
  }

  /** Asks for errors. That waits for the GPU's process, so it is not done in every frame. */
  poll(): void {
    const gl = this.#gl;
    const code = gl.getError();
    if (code === gl.NO_ERROR || this.isLost) return;
    const reason = code === gl.OUT_OF_MEMORY
      ? "it is out of memory; use fewer or smaller images"
      : `WebGL error ${code}, which the browser's console explains`;
    this.#firstError ??= new Error(`The GPU refused a command: ${reason}`);
  }

  /** Throws what `poll` has found since the last call. */
  check(): void {
    const error = this.#firstError;
    this.#firstError = undefined;
    if (error) throw error;
  }

  end(): void {
    this.#ended = true;
    this.#listening.abort();
    this.#loss.resolve();
  }
}
