import type { Batch } from "../../render/batch.ts";
import type { Input } from "../input.ts";
import type { Size } from "../view.ts";
import { WindowController, type WindowParts } from "../window_controller.ts";
import { EventReader, type SdlEvent } from "./events.ts";
import { chooseHandles, type SurfaceHandles } from "./handles.ts";
import { cannotOpen, cString, lastError, loadSdl, type Sdl } from "./library.ts";
import { Surface } from "./surface.ts";

const VIDEO = 0x20;
const CENTRED = 0x2fff0000;
const HIDDEN = 0x8, RESIZABLE = 0x20, MINIMISED = 0x40, HIGH_DPI = 0x2000, METAL = 0x20000000;

const HINTS = {
  SDL_NO_SIGNAL_HANDLERS: "1", // Ctrl-C stays Deno's.
  SDL_QUIT_ON_LAST_WINDOW_CLOSE: "0", // Or closing one game's window would leave an event that ends the next.
  SDL_WINDOWS_DPI_SCALING: "1",
  SDL_MOUSE_FOCUS_CLICKTHROUGH: "1",
};

/** A native window. */
export class SdlWindow extends WindowController {
  readonly #batch: Batch;
  readonly #input: Input;
  readonly #sdl: Sdl;
  readonly #window: Deno.PointerObject;
  readonly #surface: Surface;
  readonly #events: EventReader;
  #units: Size = { width: 0, height: 0 };
  #pixels: Size = this.#units;

  constructor(parts: WindowParts) {
    super(parts);
    if (typeof Deno.UnsafeWindowSurface !== "function") {
      throw cannotOpen('Deno.UnsafeWindowSurface is off; add "unstable": ["webgpu"] to the game\'s deno.json');
    }
    this.#batch = parts.batch;
    this.#input = parts.input;
    const sdl = this.#sdl = loadSdl();
    startVideo(sdl);

    const flags = RESIZABLE | HIGH_DPI | (Deno.build.os === "darwin" ? METAL : 0);
    const window = sdl.SDL_CreateWindow(cString(parts.title), CENTRED, CENTRED, parts.width, parts.height, flags);
    if (!window) throw cannotOpen(`SDL2 refused (${lastError(sdl)}); check the display`);
    this.#window = window;
    try {
      this.#events = new EventReader(sdl, sdl.SDL_GetWindowID(window));
      this.#measure();
      this.#surface = new Surface(this.#handles(), this.#pixels);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get visible(): boolean {
    return this.valid && (this.#sdl.SDL_GetWindowFlags(this.#window) & (HIDDEN | MINIMISED)) === 0;
  }

  get refreshRate(): number {
    const mode = new Int32Array(6);
    if (this.valid) this.#sdl.SDL_GetDesktopDisplayMode(this.#sdl.SDL_GetWindowDisplayIndex(this.#window), mode);
    return mode[3] || 60;
  }

  pollEvents(): void {
    if (!this.valid) return;
    const events = this.#events.read();
    this.#measure();
    for (const event of events) if (this.valid) this.#handle(event);
  }

  show(shown: boolean): void {
    if (this.valid) this.#sdl[shown ? "SDL_ShowWindow" : "SDL_HideWindow"](this.#window);
  }

  protected resolveWindowRequest(width: number, height: number): void {
    this.#sdl.SDL_SetWindowSize(this.#window, width, height);
    this.#measure();
  }

  protected acquireTexture(): GPUTexture | null {
    return this.#surface.acquire(this.#batch.renderer.device, this.#pixels);
  }

  protected present(): void {
    this.#surface.present();
  }

  protected close(): void {
    this.#sdl.SDL_DestroyWindow(this.#window);
  }

  #handle(event: SdlEvent): void {
    if (event.type === "close") this.destroy();
    if (event.type === "blur") this.#input.releaseAll();
    if (event.type === "wheel") this.#input.scroll(event.x, event.y);
    if (event.type === "motion" || event.type === "button") this.pointerMoved(event);
    if (event.type === "key" || event.type === "button") this.#input[event.down ? "press" : "release"](event.code);
  }

  /** Asking each frame also catches a move to a display of another density, for which SDL sends no resize event. */
  #measure(): void {
    const sdl = this.#sdl, width = new Int32Array(1), height = new Int32Array(1);
    const ask = (query: Sdl["SDL_GetWindowSize"]) => {
      query(this.#window, width, height);
      return { width: Math.max(1, width[0]), height: Math.max(1, height[0]) };
    };
    const units = ask(sdl.SDL_GetWindowSize),
      pixels = ask(sdl.SDL_GetWindowSizeInPixels ?? sdl.SDL_Vulkan_GetDrawableSize);
    const same = (one: Size, other: Size) => one.width === other.width && one.height === other.height;
    if (!same(units, this.#units) || !same(pixels, this.#pixels)) {
      this.resized(this.#units = units, this.#pixels = pixels);
    }
  }

  #handles(): SurfaceHandles {
    const sdl = this.#sdl, info = new Uint8Array(128);
    sdl.SDL_GetVersion(info);
    sdl.SDL_GetWindowWMInfo(this.#window, info);
    const createMetalView = () => Deno.UnsafePointer.value(sdl.SDL_Metal_CreateView?.(this.#window) ?? null);
    const handles = chooseHandles(new DataView(info.buffer), createMetalView);
    if (!handles) throw noDisplay();
    return handles;
  }
}

function startVideo(sdl: Sdl): void {
  if (sdl.SDL_WasInit(VIDEO)) return;
  for (const [name, value] of Object.entries(HINTS)) sdl.SDL_SetHint(cString(name), cString(value));
  if (sdl.SDL_InitSubSystem(VIDEO) !== 0) throw noDisplay(lastError(sdl));
  // Otherwise an input method would take the keys that steer the game.
  sdl.SDL_StopTextInput();
}

function noDisplay(detail?: string): Error {
  return cannotOpen(`there is no display${detail ? ` (${detail})` : ""}; run it on a desktop or under xvfb-run`);
}
