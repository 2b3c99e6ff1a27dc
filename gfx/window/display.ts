// A Display joins a GPU device, a window and its input. WindowController is the window as a game sees it: it works out
// where the scene lies (view.ts), has frames drawn on a Screen, and leaves the system's part to a Backend, which is
// SDL's (sdl/), a web page's (canvas/) or none (headless.ts).

import { checkOneOf, checkPositive } from "../../core/check.ts";
import { hasFileSystem } from "../../core/io/file_system.ts";
import { Batch } from "../batch/batch.ts";
import { CONTEXT } from "../frame_context.ts";
import type { Gpu } from "../gpu/gpu.ts";
import { Graphics } from "../graphics.ts";
import { Image } from "../image/image.ts";
import type { Backend, WindowEvents } from "./backend.ts";
import { Input } from "../input/input.ts";
import { DRIVER } from "../input/internal.ts";
import { ANNOUNCE, BACKEND, SCREEN } from "../internal.ts";
import { openGpu } from "./open_gpu.ts";
import { checkRuntime } from "./runtime.ts";
import { type Scaling, SCALINGS } from "./view.ts";
import { checkSize, WindowController, type WindowParts } from "./window_controller.ts";
import { connectToWindowSystem, detachedCanvas } from "./window_system.ts";

/** The options of a game that concern its window. */
export interface WindowOptions {
  /** The text of the title bar. */
  title?: string;
  /** The width of the scene, and at first of the window. The default is 800. */
  width?: number;
  /** The height of the scene, and at first of the window. The default is 600. */
  height?: number;
  /** How the scene is shown in a window of another size. The default is "fit". */
  scaling?: Scaling;
  /** Draw off screen with the same renderer. Needs a GPU or a software driver, but no display and no SDL. */
  headless?: boolean;
  /** The pixels to a unit of a headless window, as on a HiDPI display. The default is 1. */
  pixelRatio?: number;
  /** Smooth the edges of shapes. The default is true. */
  antialias?: boolean;
}

class GameWindow extends WindowController {
  constructor(parts: WindowParts) {
    super(parts);
  }
}

/** A window with its own input and GPU device, which it replaces if it is lost. */
export class Display {
  readonly graphics: Graphics;
  readonly #batch: Batch;
  /** Resolves when there is a working device, or no hope of one. */
  #recovery: Promise<void> = Promise.resolve();
  #failure: Error | undefined;

  private constructor(batch: Batch, readonly window: WindowController, readonly input: Input) {
    this.#batch = batch;
    this.graphics = new Graphics(batch);
    this.#watch(batch.gpu);
  }

  static async open(options: WindowOptions): Promise<Display> {
    const { title = "Leveret", width = 800, height = 600, pixelRatio = 1, antialias = true, scaling = "fit" } = options;
    checkRuntime();
    const scene = checkSize("game", width, height);
    const input = new Input();
    checkPositive("pixelRatio", pixelRatio);
    checkOneOf("The scaling", scaling, SCALINGS);

    const connecting = connectToWindowSystem(options.headless ? pixelRatio : undefined);
    // A failure is reported further down, after any of the GPU's.
    const settled = connecting.catch(() => undefined);
    // A browser fetches the back end while it looks for a GPU. Deno can do only one thing at a time, and SDL goes
    // first: Vulkan's search connects to X11 twice, and a server with no other client restarts after each.
    if (hasFileSystem()) await settled;

    let batch: Batch | undefined;
    try {
      // Deno needs the adapter before the surface.
      const gpu = await openGpu(antialias, async () => (await connecting).canvas ?? detachedCanvas());
      batch = new Batch(gpu);
      const system = await connecting;
      const open = (events: WindowEvents) => system.open({ gpu, events, input: input[DRIVER], title, size: scene });
      const window = new GameWindow({ batch, input, title, scene, open });
      window.scaling = scaling;
      return new Display(batch, window, input);
    } catch (error) {
      batch?.destroy();
      (await settled)?.abandon?.();
      throw error;
    }
  }

  /** Resolves when the GPU can take another frame. */
  caughtUp(): Promise<void> {
    return this.backend.caughtUp(this.#batch.gpu);
  }

  /** The system's side of the window. */
  get backend(): Backend {
    return this.window[BACKEND];
  }

  /** Throws what has gone wrong on the GPU since the last call. */
  check(): void {
    if (this.#failure) throw this.#failure;
    this.#batch.gpu.checkErrors();
  }

  checkAlive(): void {
    this.#batch.checkAlive();
  }

  /** Submits what has been drawn on images, without drawing a frame. A covered window is offered the last one again. */
  flush(): void {
    const { window, backend } = this;
    window[SCREEN].submit(window.valid && backend.covered ? backend : undefined);
  }

  /** The last frame. If that went with a lost device, `redraw` is called on the new one. */
  async screenshot(redraw: () => void): Promise<ImageData> {
    const { gpu } = this.#batch;
    try {
      return await this.window[SCREEN].read();
    } catch (error) {
      if (!await gpu.wasLost()) throw error;
      await this.#recovery;
      redraw();
      return await this.window[SCREEN].read();
    }
  }

  /** A new image of the scene's size with the last frame on it, and on top of that what `draw` draws. */
  capture(draw?: () => void): Image {
    const g = this.graphics;
    const screen = this.window[SCREEN];
    const { state } = this.#batch;
    const { depth, floor } = state;
    const { share } = g[CONTEXT];
    const { width, height, viewport } = screen.view;
    const picture = new Image("a picture of the scene", viewport.width, viewport.height);
    picture.setDimensions(width, height);
    g.painter.drawTo(picture);
    try {
      screen.drawLastFrame(g);
      g[CONTEXT].share = 1;
      draw?.();
      return picture;
    } catch (error) {
      picture.destroy();
      throw error;
    } finally {
      g[CONTEXT].share = share;
      state.floor = floor;
      state.popTo(depth);
    }
  }

  /** Frees the GPU. It throws an error of the GPU's that nothing has thrown yet. */
  destroy(): void {
    this.#batch.destroy();
  }

  #watch(gpu: Gpu): void {
    gpu.lost.then(() => {
      if (!this.#batch.destroyed) this.#recovery = this.#recover(gpu);
    });
  }

  async #recover(lost: Gpu): Promise<void> {
    let gpu: Gpu;
    try {
      gpu = await lost.reopen();
    } catch (cause) {
      this.#failure = new Error("Cannot draw: the GPU device was lost and no other is to be had; restart the game", {
        cause,
      });
      return;
    }
    if (this.#batch.destroyed) return gpu.destroy();
    this.#batch.replaceGpu(gpu);
    this.#watch(gpu);
    this.window[SCREEN].prepare();
    this.window[ANNOUNCE]("restored");
  }
}
