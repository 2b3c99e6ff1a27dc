import { checkOneOf, checkPositive } from "../../core/check.ts";
import { hasFileSystem } from "../../core/io/file_system.ts";
import { Graphics } from "../graphics.ts";
import { Batch } from "../render/batch.ts";
import { requestDevice } from "../render/device.ts";
import { Renderer } from "../render/renderer.ts";
import type { Backend, WindowEvents } from "./backend.ts";
import { HeadlessBackend } from "./headless.ts";
import { Input } from "../input/input.ts";
import { checkRuntime } from "./runtime.ts";
import { type Scaling, SCALINGS, type Size } from "./view.ts";
import { checkSize, WindowController, type WindowParts } from "./window_controller.ts";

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
  /** Draw off screen with the same renderer. Needs a WebGPU adapter, but no display and no SDL. */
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

async function realBackend(): Promise<new (events: WindowEvents, input: Input, title: string, size: Size) => Backend> {
  return hasFileSystem()
    ? (await import("./sdl/sdl_backend.ts")).SdlBackend
    : (await import("./canvas/canvas_backend.ts")).CanvasBackend;
}

/** A window with its own input and GPU device, which it replaces if it is lost. */
export class Display {
  readonly graphics: Graphics;
  /** Resolves when there is a working device, or no hope of one. */
  recovery: Promise<void> = Promise.resolve();
  #failure: Error | undefined;

  private constructor(readonly batch: Batch, readonly window: WindowController, readonly input: Input) {
    this.graphics = new Graphics(batch);
    this.#watch(batch.renderer);
  }

  static async open(options: WindowOptions): Promise<Display> {
    const { title = "Leveret", width = 800, height = 600, pixelRatio = 1, antialias = true, scaling = "fit" } = options;
    checkRuntime();
    const scene = checkSize("game", width, height), input = new Input();
    checkPositive("pixelRatio", pixelRatio);
    checkOneOf("The scaling", scaling, SCALINGS);

    // Deno needs the adapter before the surface.
    const batch = new Batch(new Renderer(await requestDevice(), antialias));
    try {
      const native = options.headless ? undefined : await realBackend();
      const open: WindowParts["open"] = (events) =>
        native ? new native(events, input, title, scene) : new HeadlessBackend(events, scene, pixelRatio);
      const window = new GameWindow({ batch, input, title, scene, open });
      window.scaling = scaling;
      return new Display(batch, window, input);
    } catch (error) {
      batch.destroy();
      throw error;
    }
  }

  /** Throws what has gone wrong on the GPU since the last call. */
  check(): void {
    if (this.#failure) throw this.#failure;
    this.batch.renderer.errors.check();
  }

  #watch(renderer: Renderer): void {
    renderer.device.lost.then(() => {
      if (!this.batch.destroyed) this.recovery = this.#recover(renderer.antialias);
    });
  }

  async #recover(antialias: boolean): Promise<void> {
    let device: GPUDevice;
    try {
      device = await requestDevice();
    } catch (cause) {
      this.#failure = new Error("Cannot draw: the GPU device was lost and no other is to be had; restart the game", {
        cause,
      });
      return;
    }
    if (this.batch.destroyed) return device.destroy();
    this.batch.replaceRenderer(new Renderer(device, antialias));
    this.#watch(this.batch.renderer);
    this.window.screen.prepare();
    this.window.announce("restored");
  }
}
