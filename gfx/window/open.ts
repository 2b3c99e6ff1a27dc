import { checkPositive } from "../../core/check.ts";
import { Graphics } from "../graphics.ts";
import { Batch } from "../render/batch.ts";
import { requestDevice } from "../render/device.ts";
import { Renderer } from "../render/renderer.ts";
import { HeadlessWindow } from "./headless_window.ts";
import { Input } from "./input.ts";
import { checkRuntime } from "./runtime.ts";
import { checkSize, type WindowController } from "./window_controller.ts";

/** The options of a game that concern its window. */
export interface WindowOptions {
  /** The text of the title bar. */
  title?: string;
  /** The width of the scene, and at first of the window. The default is 800. */
  width?: number;
  /** The height of the scene, and at first of the window. The default is 600. */
  height?: number;
  /** Draw off screen with the same renderer. Needs a WebGPU adapter, but no display and no SDL. */
  headless?: boolean;
  /** The pixels to a unit of a headless window, as on a HiDPI display. The default is 1. */
  pixelRatio?: number;
  /** Smooth the edges of shapes. The default is true. */
  antialias?: boolean;
}

/** A window with its own device and input. */
export interface Display {
  readonly graphics: Graphics;
  readonly window: WindowController;
  readonly input: Input;
}

export async function openDisplay(options: WindowOptions): Promise<Display> {
  const { title = "Leveret", width = 800, height = 600, pixelRatio = 1, antialias = true } = options;
  checkRuntime();
  checkSize("game", width, height);
  checkPositive("pixelRatio", pixelRatio);

  // Deno needs the adapter before the surface.
  const batch = new Batch(new Renderer(await requestDevice(), antialias));
  try {
    const parts = { batch, input: new Input(), title, width, height };
    const window = options.headless
      ? new HeadlessWindow(parts, pixelRatio)
      : new (await import("./sdl/sdl_window.ts")).SdlWindow(parts);
    return { graphics: new Graphics(batch), window, input: parts.input };
  } catch (error) {
    batch.destroy();
    throw error;
  }
}
