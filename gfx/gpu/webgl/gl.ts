// The part of WebGL2 that the back end uses. Deno has no types for it, and a published package may not add any.

/** A texture, a buffer, a program or the like. A lost context makes only null. */
export type GlObject = object | null;

type Constant =
  | "ACTIVE_UNIFORM_BLOCKS"
  | "ARRAY_BUFFER"
  | "BLEND"
  | "CLAMP_TO_EDGE"
  | "COLOR_ATTACHMENT0"
  | "COLOR_BUFFER_BIT"
  | "DITHER"
  | "DRAW_FRAMEBUFFER"
  | "DST_COLOR"
  | "DYNAMIC_DRAW"
  | "FLOAT"
  | "FRAGMENT_SHADER"
  | "FRAMEBUFFER"
  | "LINEAR"
  | "LINEAR_MIPMAP_NEAREST"
  | "LINK_STATUS"
  | "MAX_TEXTURE_SIZE"
  | "NEAREST"
  | "NO_ERROR"
  | "ONE"
  | "ONE_MINUS_SRC_ALPHA"
  | "ONE_MINUS_SRC_COLOR"
  | "OUT_OF_MEMORY"
  | "READ_FRAMEBUFFER"
  | "RENDERBUFFER"
  | "RGBA"
  | "RGBA32F"
  | "RGBA8"
  | "SCISSOR_TEST"
  | "STATIC_DRAW"
  | "SYNC_GPU_COMMANDS_COMPLETE"
  | "TEXTURE0"
  | "TEXTURE_2D"
  | "TEXTURE_BASE_LEVEL"
  | "TEXTURE_MAG_FILTER"
  | "TEXTURE_MAX_LEVEL"
  | "TEXTURE_MIN_FILTER"
  | "TEXTURE_WRAP_S"
  | "TEXTURE_WRAP_T"
  | "TIMEOUT_EXPIRED"
  | "TRIANGLES"
  | "TRIANGLE_STRIP"
  | "UNIFORM_BUFFER"
  | "UNSIGNED_BYTE"
  | "UNSIGNED_INT"
  | "VERTEX_SHADER"
  | "ZERO";

type Rectangle = [x: number, y: number, width: number, height: number];
type Corners = [left: number, top: number, right: number, bottom: number];
type Pixels = [format: number, type: number, data: ArrayBufferView];

export interface GlCanvas {
  /** Whether it is part of the page. */
  readonly isConnected?: boolean;
  getContext(kind: "webgl2", attributes: object): Gl | null;
  getContext(kind: "webgpu"): object | null;
  addEventListener(
    type: string,
    listener: (event: Event) => void,
    options: { signal?: AbortSignal; passive: boolean },
  ): void;
}

export interface Gl extends Readonly<Record<Constant, number>> {
  readonly canvas: GlCanvas;
  readonly drawingBufferWidth: number;
  readonly drawingBufferHeight: number;

  isContextLost(): boolean;
  getError(): number;
  /** Null once the context is lost. */
  getParameter(name: number): number | null;
  getExtension(name: "WEBGL_lose_context"): { loseContext(): void } | null;
  getExtension(name: "WEBGL_provoking_vertex"): {
    readonly FIRST_VERTEX_CONVENTION_WEBGL: number;
    provokingVertexWEBGL(convention: number): void;
  } | null;
  flush(): void;
  fenceSync(condition: number, flags: 0): GlObject;
  clientWaitSync(fence: GlObject, flags: 0, timeout: 0): number;
  deleteSync(fence: GlObject): void;

  createTexture(): GlObject;
  deleteTexture(texture: GlObject): void;
  activeTexture(unit: number): void;
  bindTexture(target: number, texture: GlObject): void;
  texParameteri(target: number, name: number, value: number): void;
  texStorage2D(target: number, levels: number, format: number, width: number, height: number): void;
  texSubImage2D(target: number, level: number, ...rest: [...Rectangle, ...Pixels]): void;
  copyTexSubImage2D(target: number, level: number, x: number, y: number, ...from: Rectangle): void;
  readPixels(...rest: [...Rectangle, ...Pixels]): void;

  createRenderbuffer(): GlObject;
  deleteRenderbuffer(buffer: GlObject): void;
  bindRenderbuffer(target: number, buffer: GlObject): void;
  renderbufferStorageMultisample(target: number, samples: number, format: number, width: number, height: number): void;
  createFramebuffer(): GlObject;
  deleteFramebuffer(buffer: GlObject): void;
  bindFramebuffer(target: number, buffer: GlObject): void;
  framebufferTexture2D(target: number, attachment: number, kind: number, texture: GlObject, level: number): void;
  framebufferRenderbuffer(target: number, attachment: number, kind: number, buffer: GlObject): void;
  invalidateFramebuffer(target: number, attachments: readonly number[]): void;
  blitFramebuffer(...rest: [...Corners, ...Corners, mask: number, filter: number]): void;

  createBuffer(): GlObject;
  deleteBuffer(buffer: GlObject): void;
  bindBuffer(target: number, buffer: GlObject): void;
  bindBufferRange(target: number, index: number, buffer: GlObject, offset: number, size: number): void;
  bufferData(target: number, dataOrSize: ArrayBufferView | number, usage: number): void;
  bufferSubData(target: number, offset: number, data: ArrayBufferView, start: number, length: number): void;
  enableVertexAttribArray(location: number): void;
  disableVertexAttribArray(location: number): void;
  vertexAttribDivisor(location: number, divisor: number): void;
  vertexAttribPointer(
    location: number,
    size: number,
    type: number,
    normalized: false,
    stride: number,
    at: number,
  ): void;
  vertexAttribIPointer(location: number, size: number, type: number, stride: number, at: number): void;

  createShader(stage: number): GlObject;
  deleteShader(shader: GlObject): void;
  shaderSource(shader: GlObject, source: string): void;
  compileShader(shader: GlObject): void;
  getShaderInfoLog(shader: GlObject): string | null;
  createProgram(): GlObject;
  deleteProgram(program: GlObject): void;
  attachShader(program: GlObject, shader: GlObject): void;
  linkProgram(program: GlObject): void;
  useProgram(program: GlObject): void;
  getProgramParameter(program: GlObject, name: number): number | boolean | null;
  getProgramInfoLog(program: GlObject): string | null;
  getUniformLocation(program: GlObject, name: string): GlObject;
  uniform1i(location: GlObject, value: number): void;
  getActiveUniformBlockName(program: GlObject, index: number): string | null;
  uniformBlockBinding(program: GlObject, index: number, binding: number): void;

  enable(capability: number): void;
  disable(capability: number): void;
  viewport(...rectangle: Rectangle): void;
  scissor(...rectangle: Rectangle): void;
  blendFuncSeparate(source: number, beneath: number, sourceAlpha: number, beneathAlpha: number): void;
  clearColor(red: number, green: number, blue: number, alpha: number): void;
  clear(mask: number): void;
  drawArrays(mode: number, first: number, count: number): void;
  drawArraysInstanced(mode: number, first: number, count: number, instances: number): void;
}
