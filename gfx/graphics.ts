// Graphics is what a game draws with. It keeps the state, and hands each kind of drawing to its folder: image/, quads/,
// shapes/ or effects/. They all append to the batch (batch/), which the GPU (gpu/) draws once a frame onto the screen
// of a window (window/). layers/ decides the order in which objects draw, and input/ holds what the window has heard.

import { checkFinite, checkMatrix, checkOneOf, checkPoint, show } from "../core/check.ts";
import { Matrix } from "../core/math/matrix.ts";
import type { Bounds } from "../core/types.ts";
import type { Shape } from "../geom/shape.ts";
import type { Batch } from "./batch/batch.ts";
import type { DrawState } from "./batch/draw_state.ts";
import { asColor, checkColor, type Color } from "./color.ts";
import { cover } from "./effects/cover.ts";
import { drawGroup } from "./effects/group.ts";
import { Shader, ShaderProgram } from "./effects/shader.ts";
import { CONTEXT, FrameContext } from "./frame_context.ts";
import { BLEND_MODES } from "./gpu/frame.ts";
import { asWebGpu } from "./gpu/webgpu/webgpu.ts";
import { ImagePainter } from "./image/image_painter.ts";
import { BATCH, PROGRAM, STATE } from "./internal.ts";
import { checkPlacement, copyPlacement, drawPlaced, Placed } from "./quads/placed.ts";
import { QuadPainter } from "./quads/quad_painter.ts";
import { clipTo } from "./shapes/clip.ts";
import { fillShape, strokeShape } from "./shapes/draw_shape.ts";
import { PrimitivePainter } from "./shapes/primitive_painter.ts";
import type { BlendMode, Effect, GraphicsStats, Paint, Placement, Skin, StrokeStyle } from "./types.ts";

const PLACED = new Placed();

/**
 * The drawing state and its target. Each game has one, which it hands to every `render`.
 *
 * Drawing is recorded in order and submitted once a frame. Consecutive draws share a draw call until the blend mode,
 * the clip, the shader or the target changes, or they have used 14 textures. Images of up to 256 pixels a side share a
 * texture. Changing the transform or the colour costs nothing.
 *
 * ```ts
 * import { Color, Game, Path } from "@leveret/engine";
 *
 * using game = await Game.create({ headless: true });
 * const g = game.graphics;
 * g.push();
 * g.translate(100, 50);
 * g.fill(Path.rectangle(0, 0, 40, 20), Color.parse("tomato"));
 * g.pop();
 * ```
 */
export class Graphics {
  /** Draws plain shapes. */
  readonly primitives: PrimitivePainter;
  /** Appends quads and textured meshes. */
  readonly quads: QuadPainter;
  /** Turns drawing towards images. */
  readonly painter: ImagePainter;
  /** @ignore Internal. */
  readonly [BATCH]: Batch;
  /** @ignore Internal. */
  readonly [STATE]: DrawState;
  /** @ignore Internal. */
  readonly [CONTEXT]: FrameContext = new FrameContext();

  /** @ignore Internal. */
  constructor(batch: Batch) {
    this[BATCH] = batch;
    this[STATE] = batch.state;
    this.primitives = new PrimitivePainter(batch);
    this.quads = new QuadPainter(this);
    this.painter = new ImagePainter(this);
  }

  /** The WebGPU device that draws. If it is lost, another takes its place. */
  get device(): GPUDevice {
    return asWebGpu(this[BATCH].gpu, "g.device").device;
  }

  /** What it draws with. A browser without WebGPU uses WebGL2, where `device` and all that has a GPUTexture throw. */
  get gpuApi(): "webgpu" | "webgl2" {
    return this[BATCH].gpu.api;
  }

  /** Of the last finished frame. */
  get stats(): GraphicsStats {
    return this[BATCH].stats;
  }

  /**
   * How far this frame lies from the state before the last update to the one after it, from 0 to 1. Sprites, cameras and
   * particles use it by themselves. It is 1 in `game.step`.
   */
  get interpolation(): number {
    return this[CONTEXT].share;
  }

  /** The width of the scene, or of the image being painted. */
  get width(): number {
    return this[STATE].now.target.width;
  }

  /** The height of the scene, or of the image being painted. */
  get height(): number {
    return this[STATE].now.target.height;
  }

  /** The colour of shapes, which also tints images. It starts as white. */
  get color(): Color {
    return asColor(this[STATE].now.color);
  }

  set color(color: Color) {
    this[STATE].now.setColor(checkColor("g.color", color));
    this[STATE].touched = true;
  }

  /** How drawing combines with what is there. It starts as "normal". */
  get blend(): BlendMode {
    return this[STATE].now.blend;
  }

  set blend(blend: BlendMode) {
    if (blend === this.blend) return;
    this[STATE].now.blend = checkOneOf("The blend mode", blend, BLEND_MODES);
    this[STATE].invalidate();
  }

  /** The shader that each draw goes through, or null for none. */
  get shader(): Shader | null {
    const { program } = this[STATE].now;
    return program instanceof ShaderProgram ? program.shader : null;
  }

  set shader(shader: Shader | null) {
    if (shader !== null && !(shader instanceof Shader)) {
      throw new TypeError(`g.shader must be a Shader or null, but is ${show(shader)}`);
    }
    this[STATE].now.program = shader && shader[PROGRAM];
    this[STATE].invalidate();
  }

  /** The transform from the current coordinates to pixels of the target. */
  get matrix(): Matrix {
    const { a, b, c, d, e, f } = this[STATE].now;
    return new Matrix(a, b, c, d, e, f);
  }

  /** The box, in the current coordinates, outside which nothing can be seen. */
  get visibleBounds(): Bounds {
    const { a, b, c, d, e, f, clip } = this[STATE].now;
    const determinant = a * d - b * c;
    if (!Number.isFinite(1 / determinant)) return { x: 0, y: 0, width: 0, height: 0 };
    // The clip's size and centre go back through the transform.
    const across = clip.right - clip.left;
    const down = clip.bottom - clip.top;
    const x = clip.left + across / 2 - e;
    const y = clip.top + down / 2 - f;
    const width = (Math.abs(d) * across + Math.abs(c) * down) / Math.abs(determinant);
    const height = (Math.abs(b) * across + Math.abs(a) * down) / Math.abs(determinant);
    return {
      x: (d * x - c * y) / determinant - width / 2,
      y: (a * y - b * x) / determinant - height / 2,
      width,
      height,
    };
  }

  /** Saves the transform, the colour, the blend mode, the clip and the shader. */
  push(): void {
    this[STATE].push();
  }

  /** Restores what the matching `push` saved. */
  pop(): void {
    const state = this[STATE];
    if (state.depth <= state.floor) {
      throw new Error("Cannot pop: nothing was pushed; pair each g.pop() with a g.push()");
    }
    state.popTo(state.depth - 1);
  }

  /** Moves the origin. */
  translate(x: number, y: number): void {
    this[STATE].translate(checkFinite("The x to translate by", x), checkFinite("The y to translate by", y));
  }

  /** Turns the axes clockwise by `theta` radians. */
  rotate(theta: number): void {
    const cos = Math.cos(checkFinite("The angle to rotate by", theta));
    const sin = Math.sin(theta);
    this[STATE].transform(cos, sin, -sin, cos, 0, 0);
  }

  /** Stretches the axes. */
  scale(x: number, y: number = x): void {
    this[STATE].transform(checkFinite("The x to scale by", x), 0, 0, checkFinite("The y to scale by", y), 0, 0);
  }

  /** Applies a matrix to all that is drawn afterwards, before the current transform. */
  transform(matrix: Matrix): void {
    const { a, b, c, d, e, f } = checkMatrix(matrix);
    this[STATE].transform(a, b, c, d, e, f);
  }

  /** Draws a skin scaled, turned, moved and tinted, and leaves the state as it was. For images it is the fastest way. */
  draw(skin: Skin, placement: Placement): void {
    if (typeof placement !== "object") checkPoint("The placement of g.draw, such as { x, y },", placement);
    if (!drawPlaced(this, skin, copyPlacement(placement, PLACED))) checkPlacement(placement);
  }

  /**
   * Fills a shape with the current colour, or with a paint that the current colour tints. The triangles are kept
   * for as long as the shape is unchanged, wherever a Geometry is placed.
   */
  fill(shape: Shape, paint?: Paint): void {
    fillShape(this[BATCH], shape, paint);
  }

  /** Draws a line along a shape, covering each pixel once. Its triangles are kept as those of `fill` are. */
  stroke(shape: Shape, style: StrokeStyle = {}): void {
    strokeShape(this[BATCH], shape, style);
  }

  /**
   * Until the next `pop`, keeps drawing inside a region as well as inside earlier clips. An upright rectangle is
   * rounded to whole pixels and costs next to nothing. Any other region has smooth edges, and costs a pass.
   */
  clip(region: Shape | Bounds): void {
    clipTo(this[BATCH], region);
  }

  /**
   * Draws something on a transparent picture, passes that through the effects, and then draws it with the current
   * colour and blend mode. With a translucent colour, the parts of a group do not show through each other.
   */
  group(draw: () => void, effects: readonly Effect[] = []): void {
    drawGroup(this, draw, effects);
  }

  /** Covers all that can be seen with the current colour, whatever the transform. */
  cover(): void {
    cover(this);
  }
}
