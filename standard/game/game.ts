import { checkInteger, checkPositive, show } from "../../core/check.ts";
import { Random } from "../../core/math/random.ts";
import type { Destroyable } from "../../core/types.ts";
import { FontCache } from "../../font/font_cache.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { ImageCache } from "../../gfx/image/image_cache.ts";
import { UPDATING } from "../../gfx/internal.ts";
import type { Effect } from "../../gfx/types.ts";
import type { Input } from "../../gfx/window/input.ts";
import { Display, type WindowOptions } from "../../gfx/window/display.ts";
import type { WindowController } from "../../gfx/window/window_controller.ts";
import { World } from "../world/world.ts";
import { Pacer } from "./pacer.ts";
import { StepClock } from "./step_clock.ts";

/** Options of {@linkcode Game.create}. */
export interface GameOptions extends WindowOptions {
  /** The fixed updates in a second. The default is 60. */
  updateRate?: number;
  /** The seed of `game.random`. The default is a different one each time. */
  seed?: number;
  /** The world to start with. The default is an empty one. */
  world?: World;
}

/** The seconds between the frames of a hidden window. */
const HIDDEN_FRAME = 1 / 20;

/** A window, its input, and the loop that updates and draws a world. Several games may exist in one process. */
export class Game implements Destroyable, Disposable {
  /** What the game draws with. */
  readonly graphics: Graphics;
  /** The window, or what stands in for it. */
  readonly window: WindowController;
  /** The keyboard and the mouse. */
  readonly input: Input;
  /** Random numbers from the game's seed. A game that takes all its chances from here can be replayed. */
  readonly random: Random;
  /** The fixed updates in a second. */
  readonly updateRate: number;
  /** Images by name, which are destroyed with the game. */
  readonly images: ImageCache = new ImageCache();
  /** Fonts by name, which are destroyed with the game. */
  readonly fonts: FontCache = new FontCache();
  /** What the whole frame goes through, in order. */
  effects: Effect[] = [];

  readonly #display: Display;
  #world: World;
  #updates = 0;
  #running = false;
  #quitting = false;
  #stepping = false;
  #destroyed = false;

  private constructor(display: Display, random: Random, updateRate: number, world: World) {
    this.#display = display;
    this.graphics = display.graphics;
    this.window = display.window;
    this.input = display.input;
    this.random = random;
    this.updateRate = updateRate;
    this.#world = world;
    this.#fitCamera();
    this.window.onChange(() => this.#fitCamera());
  }

  /** Finds a GPU and opens the window. If something is missing, the error says how to get it. */
  static async create(options: GameOptions = {}): Promise<Game> {
    const random = new Random(options.seed), updateRate = checkPositive("updateRate", options.updateRate ?? 60);
    const world = checkWorld(options.world ?? new World());
    return new Game(await Display.open(options), random, updateRate, world);
  }

  /** The world that is updated and drawn. If it is set during an update, the old world finishes that update. */
  get world(): World {
    this.#fitCamera();
    return this.#world;
  }

  set world(world: World) {
    this.#world = checkWorld(world);
    this.#fitCamera();
  }

  /** The number of updates that have run. */
  get updates(): number {
    return this.#updates;
  }

  /**
   * Updates and draws in real time. Resolves after `quit()` or when the window is closed. If the game throws, this
   * destroys it and rejects with what it threw.
   */
  async run(): Promise<void> {
    this.#display.batch.checkAlive();
    if (this.#running) throw new Error("Cannot run a game that is already running; await the first run()");
    this.#running = true;
    this.#quitting = false;
    try {
      if (this.window.valid) this.window.backend.show(true);
      await this.#loop();
      if (this.window.valid) this.window.backend.show(false);
    } catch (error) {
      try {
        this.destroy();
      } catch (gpuError) {
        throw new AggregateError([error, gpuError], "The game threw an error, and so did the GPU");
      }
      throw error;
    } finally {
      this.#running = this.#quitting = false;
    }
  }

  /** Ends `run()` after the current update, and takes the window off the screen. The game can be run again. */
  quit(): void {
    this.#quitting = this.#running;
  }

  /** Runs that many fixed updates, draws the resulting state once and submits it, without waiting. */
  step(updates = 1): void {
    checkInteger("The number of updates", updates, 0);
    this.#frame(updates, true);
  }

  /** The last frame drawn, as RGBA with straight alpha. It has the size of the window in pixels. */
  async screenshot(): Promise<ImageData> {
    const display = this.#display, { renderer } = display.batch;
    try {
      return await this.window.screen.read();
    } catch (error) {
      if (!await renderer.errors.wasLost()) throw error;
      // The frame went with the device, so it is drawn again on the new one.
      await display.recovery;
      this.step(0);
      return await this.window.screen.read();
    }
  }

  /** Closes the window and frees the GPU. It throws a GPU error that no `step` or `screenshot` has thrown yet. */
  destroy(): void {
    this.#destroyed = true;
    this.window.destroy();
    // What is left of the update or the drawing that asked for this still needs the device.
    if (this.#stepping) return;
    this.images.destroy();
    this.fonts.destroy();
    this.#display.batch.destroy();
  }

  /** Calls `destroy`. */
  [Symbol.dispose](): void {
    this.destroy();
  }

  async #loop(): Promise<void> {
    const clock = new StepClock(this.updateRate), pacer = new Pacer(), { window } = this;
    let last = performance.now() - 1000 / this.updateRate;
    while (!this.#quitting && window.valid) {
      const now = performance.now();
      this.#frame(clock.advance((now - last) / 1000), window.visible);
      last = now;
      await pacer.wait(window.visible ? 1 / window.backend.refreshRate : HIDDEN_FRAME);
      if (window.valid) await window.backend.caughtUp(this.graphics.device);
    }
    if (!this.#destroyed) this.#display.check();
  }

  #frame(updates: number, draw: boolean): void {
    if (this.#stepping) throw new Error("Cannot step a game from inside its own update or render");
    const { window, graphics } = this;
    this.#display.check();
    this.#stepping = true;
    try {
      if (window.valid) window.backend.poll();
      for (let i = 0; i < updates && !this.#quitting && !this.#destroyed; i++) this.#update();
      if (this.#destroyed) return;
      if (draw) {
        window.beginRender();
        if (this.effects.length === 0) this.world.render(graphics);
        else graphics.group(() => this.world.render(graphics), this.effects);
        window.endRender();
      } else {
        this.#display.batch.flush();
      }
    } finally {
      this.#stepping = false;
      if (this.#destroyed) this.destroy();
    }
  }

  #update(): void {
    this.input[UPDATING](true);
    try {
      this.world.update(1 / this.updateRate);
    } finally {
      this.#updates++;
      this.input[UPDATING](false);
    }
  }

  #fitCamera(): void {
    const { camera } = this.#world;
    camera.sceneWidth = this.window.width;
    camera.sceneHeight = this.window.height;
  }
}

function checkWorld(world: World): World {
  if (world instanceof World) return world;
  throw new TypeError(`A game's world must be a World, but is ${show(world)}`);
}
