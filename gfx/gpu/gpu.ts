// The back end: all that the batch asks of a GPU. It makes textures, and draws a recorded Frame with the one shader
// of shader/, whose data layout.ts describes. Nothing here needs more than WebGL2 has, and nothing knows of what is above.

import type { Frame, Texture } from "./frame.ts";

/** One device. Textures hold premultiplied sRGB values, four bytes to a pixel. */
export interface Gpu {
  readonly api: "webgpu" | "webgl2";
  /** The bytes in textures that `createTexture` made or that drawing needed. */
  readonly textureBytes: number;
  /** The bytes that hold records, paints and uniforms. */
  readonly bufferBytes: number;
  /** Resolves if the device stops working, or is destroyed. */
  readonly lost: Promise<unknown>;

  /** A transparent texture. `label` names it in errors. */
  createTexture(label: string, width: number, height: number, mipmapped?: boolean): Texture;
  destroyTexture(texture: Texture): void;
  /** Writes pixels at once, so before any drawing that has not been submitted. */
  write(texture: Texture, x: number, y: number, width: number, height: number, data: Uint8Array<ArrayBuffer>): void;
  /** Copies at once, like `write`, to the top-left corner of a texture that is at least as large. */
  copy(from: Texture, to: Texture): void;
  /** The pixels as of the last submit. */
  read(texture: Texture): Promise<Uint8ClampedArray<ArrayBuffer>>;

  /** Draws a frame's passes, and then shows a texture if asked to. The frame may be reused once this returns. */
  submit(frame: Frame, presentation?: Presentation): void;
  /** Resolves when all that has been submitted is drawn, or never will be. */
  finished(): Promise<void>;
  /** What is wrong with a game's shader, if anything. */
  checkProgram(source: string): Promise<ProgramProblem | undefined>;

  /** Throws what has gone wrong since the last call. */
  checkErrors(): void;
  /** Whether the device has been lost. That news comes a moment after the first call that fails. */
  wasLost(): Promise<boolean>;
  /** A device of the same kind, in place of this one once it is lost. */
  reopen(): Promise<Gpu>;
  destroy(): void;
}

export interface Presentation {
  readonly from: Texture;
  /** What the window gave to show the frame on: a GPUTexture, or the canvas of a WebGL2 context. */
  readonly to: object;
}

export interface ProgramProblem {
  readonly text: string;
  /** 0 if the compiler gave none. */
  readonly line: number;
}
