import { checkInteger } from "../../core/check.ts";
import { MAX_IMAGE_SIDE } from "../../core/limits.ts";
import type { Destroyable, Point } from "../../core/types.ts";
import type { Batch } from "../render/batch.ts";
import type { Input } from "./input.ts";
import { Screen } from "./screen.ts";
import { fitView, type Size, type View } from "./view.ts";

/** @internal What every kind of window is made from. */
export interface WindowParts {
  readonly batch: Batch;
  readonly input: Input;
  readonly title: string;
  readonly width: number;
  readonly height: number;
}

/**
 * The window that shows a game, or what stands in for it when the game is headless.
 *
 * A game draws a scene of a fixed size. The window shows that scene as large as fits, with black bars where the
 * proportions differ, and draws it at the full resolution of a HiDPI display.
 */
export abstract class WindowController implements Destroyable, Disposable {
  readonly #batch: Batch;
  readonly #input: Input;
  readonly #screen: Screen;
  #scene: Size;
  /** The window's size in the system's units, and in pixels. They differ on a HiDPI display. */
  #units: Size;
  #pixels: Size;
  #view: View;
  /** Whether the screen has yet to be set up for the view. */
  #stale = true;
  #rendering = false;
  /** The last position of the real pointer, in the system's units. */
  #pointer: Point | undefined;
  #valid = true;

  /** @internal */
  protected constructor({ batch, input, width, height }: WindowParts) {
    this.#batch = batch;
    this.#input = input;
    this.#screen = new Screen(batch);
    this.#scene = this.#units = this.#pixels = { width, height };
    this.#view = fitView(this.#scene, this.#pixels);
  }

  /** The scene's width, which need not be the window's. */
  get width(): number {
    return this.#view.width;
  }

  /** The scene's height, which need not be the window's. */
  get height(): number {
    return this.#view.height;
  }

  /** False once the window has been closed or destroyed. */
  get valid(): boolean {
    return this.#valid;
  }

  /** False while the window is minimised or hidden. The game then updates but does not draw. */
  abstract get visible(): boolean;

  /** The frames a second that the display shows. */
  abstract get refreshRate(): number;

  /** Gives the window and the scene this size. */
  setWindowed(width: number, height: number): void {
    this.#scene = checkSize("window", width, height);
    this.resolveWindowRequest(width, height);
    this.#updateView();
  }

  /** Whether the square around a circle overlaps the scene. */
  views(x: number, y: number, radius: number): boolean {
    return x + radius > 0 && x - radius < this.width && y + radius > 0 && y - radius < this.height;
  }

  /** The point of the scene under a point of the window, which is measured as the system measures the pointer. */
  toScene({ x, y }: Point): Point {
    const { viewport, width, height } = this.#view;
    return {
      x: (x * this.#pixels.width / this.#units.width - viewport.x) * width / viewport.width,
      y: (y * this.#pixels.height / this.#units.height - viewport.y) * height / viewport.height,
    };
  }

  /** Passes what the system has reported on to the window and to Input. The game calls it before updating. */
  abstract pollEvents(): void;

  /** Starts a frame: points drawing at the scene, in white, with no transform. The game calls it. */
  beginRender(): void {
    this.#rendering = true;
    this.#aim();
  }

  /** Submits the frame and shows it. The game calls it. */
  endRender(): void {
    const batch = this.#batch;
    this.#rendering = false;
    const to = this.#valid && this.visible ? this.acquireTexture() : null;
    batch.flush(to ? { from: this.#screen.texture, to } : undefined);
    if (to) this.present();
    batch.countFrame();
    batch.state.depth = batch.state.floor = 0;
    this.#screen.aim(this.#view);
  }

  /** Closes the window. */
  destroy(): void {
    if (!this.#valid) return;
    this.#valid = false;
    this.#input.releaseAll();
    this.close();
  }

  /** Calls `destroy`. */
  [Symbol.dispose](): void {
    this.destroy();
  }

  /** @internal The last frame. */
  read(): Promise<ImageData> {
    return this.#batch.read(this.#screen.texture);
  }

  /** @internal Resolves when the GPU can take another frame. Presenting waits for that by itself. */
  caughtUp(): Promise<void> {
    return Promise.resolve();
  }

  /** @internal Takes the window off the screen, or brings it back. */
  abstract show(shown: boolean): void;

  /** Asks the system for a window of this size. */
  protected abstract resolveWindowRequest(width: number, height: number): void;

  /** @internal The texture to show the frame on, or null to skip this frame. */
  protected abstract acquireTexture(): GPUTexture | null;

  /** @internal Shows the acquired texture. */
  protected abstract present(): void;

  /** @internal Gives the window back to the system. */
  protected abstract close(): void;

  /** @internal To be called with the window's real size when it opens, and on each change. */
  protected resized(units: Size, pixels: Size): void {
    this.#units = units;
    this.#pixels = pixels;
    this.#updateView();
  }

  /** @internal To be called when the real pointer moves. */
  protected pointerMoved(point: Point): void {
    const { x, y } = this.toScene(this.#pointer = point);
    this.#input.movePointer(x, y);
  }

  #updateView(): void {
    this.#view = fitView(this.#scene, this.#pixels);
    this.#stale = true;
    if (!this.#rendering) this.#aim();
    if (this.#pointer) this.pointerMoved(this.#pointer);
  }

  #aim(): void {
    const { state } = this.#batch;
    state.depth = state.floor = 0;
    if (this.#stale) this.#screen.reset(this.#pixels, this.#view);
    else this.#screen.aim(this.#view);
    this.#stale = false;
  }
}

export function checkSize(thing: string, width: number, height: number): Size {
  checkInteger(`The ${thing}'s width`, width, 1, MAX_IMAGE_SIDE);
  checkInteger(`The ${thing}'s height`, height, 1, MAX_IMAGE_SIDE);
  return { width, height };
}
