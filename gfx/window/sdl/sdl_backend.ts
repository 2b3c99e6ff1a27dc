// The back end for the desktop, through SDL2, which library.ts loads. events.ts, mouse.ts and gamepads.ts read the
// input, and handles.ts finds what surface.ts needs to give WebGPU the window's pixels. On Wayland, wayland_frames.ts
// paces them.

import type { Bounds } from "../../../core/types.ts";
import type { Backend, CursorName, CursorPicture, WindowEvents } from "../backend.ts";
import type { Gpu } from "../../gpu/gpu.ts";
import { asWebGpu } from "../../gpu/webgpu/webgpu.ts";
import { KEY_OF_SCANCODE } from "../../input/codes.ts";
import type { InputDriver } from "../../input/driver.ts";
import type { Size } from "../view.ts";
import { readClipboard } from "./clipboard.ts";
import { EventReader, plainCharacterOf, type SdlEvent } from "./events.ts";
import { Gamepads } from "./gamepads.ts";
import { chooseHandles, type SurfaceHandles } from "./handles.ts";
import { cannotOpen, cString, lastError, loadSdl, type Sdl } from "./library.ts";
import { Mouse } from "./mouse.ts";
import { showCursor, withSurface } from "./pictures.ts";
import { Surface } from "./surface.ts";
import { WaylandFrames } from "./wayland_frames.ts";

const VIDEO = 0x20;
const CENTRED = 0x2fff0000;
const FULLSCREEN_DESKTOP = 0x1001;
const HIDDEN = 0x8;
const RESIZABLE = 0x20;
const MINIMISED = 0x40;
const FOCUSED = 0x200;
const HIGH_DPI = 0x2000;
const METAL = 0x20000000;
/** The device of the touches that SDL makes up from the mouse, and from a trackpad on macOS. */
const MOUSE_AS_TOUCH = -1n;
/** An SDL_TouchDeviceType. The higher ones are trackpads. */
const TOUCHSCREEN = 0;

const HINTS = {
  SDL_NO_SIGNAL_HANDLERS: "1", // Ctrl-C stays Deno's.
  SDL_QUIT_ON_LAST_WINDOW_CLOSE: "0", // Or closing one game's window would leave an event that ends the next.
  SDL_WINDOWS_DPI_SCALING: "1",
  SDL_IME_SHOW_UI: "1",
  SDL_MOUSE_FOCUS_CLICKTHROUGH: "1",
  SDL_MOUSE_AUTO_CAPTURE: "1", // A drag goes on outside the window.
};

/** A native window. */
export class SdlBackend implements Backend {
  readonly #sdl: Sdl;
  readonly #window: Deno.PointerObject;
  readonly #surface: Surface;
  readonly #waylandFrames: WaylandFrames | undefined;
  readonly #reader: EventReader;
  readonly #gamepads: Gamepads;
  readonly #mouse: Mouse;
  #units: Size;
  #pixels: Size;
  #cursor: Deno.PointerValue = null;
  #closed = false;

  /** `sdl` comes from `startSdl`. */
  constructor(sdl: Sdl, readonly events: WindowEvents, readonly input: InputDriver, title: string, size: Size) {
    this.#sdl = sdl;
    this.#gamepads = new Gamepads(sdl, input);
    this.#mouse = new Mouse(input, events);

    const flags = RESIZABLE | HIGH_DPI | (Deno.build.os === "darwin" ? METAL : 0);
    const window = sdl.SDL_CreateWindow(cString(title), CENTRED, CENTRED, size.width, size.height, flags);
    if (!window) throw cannotOpen(`SDL2 refused (${lastError(sdl)}); check the display`);
    this.#window = window;
    this.#units = size;
    this.#pixels = size;
    try {
      this.#reader = new EventReader(sdl, sdl.SDL_GetWindowID(window));
      this.#measure();
      const handles = this.#handles();
      if (handles.system === "wayland") this.#waylandFrames = new WaylandFrames(handles);
      this.#surface = new Surface(handles, this.#pixels, !this.#waylandFrames);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get visible(): boolean {
    return !this.#hasFlag(HIDDEN | MINIMISED) && !this.#surface.covered && !this.#waylandFrames?.hidden;
  }

  get covered(): boolean {
    return this.#surface.covered && !this.#hasFlag(HIDDEN | MINIMISED);
  }

  get refreshRate(): number {
    // An SDL_DisplayMode: format, width, height and refresh rate.
    const mode = new Int32Array(6);
    this.#sdl.SDL_GetDesktopDisplayMode(this.#sdl.SDL_GetWindowDisplayIndex(this.#window), mode);
    const [, , , refreshRate] = mode;
    // SDL gives 0 if it cannot tell.
    return refreshRate || 60;
  }

  get desktop(): Size {
    // The display's mode would not do: on Windows it is in pixels, whatever the scaling.
    const bounds = new Int32Array(4);
    this.#sdl.SDL_GetDisplayBounds(this.#sdl.SDL_GetWindowDisplayIndex(this.#window), bounds);
    const [, , width, height] = bounds;
    return { width, height };
  }

  poll(): void {
    const events = this.#reader.read();
    this.#waylandFrames?.poll();
    this.#measure();
    for (const event of events) if (!this.#closed) this.#handle(event);
    if (!this.#closed) this.#gamepads.poll();
  }

  setWindowed({ width, height }: Size): void {
    this.#sdl.SDL_SetWindowFullscreen(this.#window, 0);
    this.#sdl.SDL_RestoreWindow(this.#window);
    this.#sdl.SDL_SetWindowSize(this.#window, width, height);
    this.#measure();
  }

  setFullscreen(): void {
    if (this.#sdl.SDL_SetWindowFullscreen(this.#window, FULLSCREEN_DESKTOP) !== 0) {
      throw new Error(`Cannot go fullscreen: SDL2 refused (${lastError(this.#sdl)}); use setWindowed`);
    }
    this.#measure();
  }

  setTitle(title: string): void {
    this.#sdl.SDL_SetWindowTitle(this.#window, cString(title));
  }

  setIcon(pixels: ImageData): void {
    withSurface(this.#sdl, pixels, (surface) => this.#sdl.SDL_SetWindowIcon(this.#window, surface));
  }

  setCursor(cursor: CursorName | CursorPicture): void {
    const old = this.#cursor;
    this.#cursor = showCursor(this.#sdl, cursor);
    this.#sdl.SDL_FreeCursor(old);
  }

  enterText(near: Bounds | null): void {
    if (!near) return this.#sdl.SDL_StopTextInput();
    this.#sdl.SDL_SetTextInputRect(Int32Array.of(near.x, near.y, near.width, near.height));
    this.#sdl.SDL_StartTextInput();
  }

  rumble(pad: number, strong: number, weak: number, seconds: number): void {
    this.#gamepads.rumble(pad, strong, weak, seconds);
  }

  characterOf(code: string): string | undefined {
    const [scancode] = [...KEY_OF_SCANCODE].find(([, each]) => each === code) ?? [0];
    return plainCharacterOf(this.#sdl.SDL_GetKeyFromScancode(scancode));
  }

  writeClipboard(text: string): void {
    this.#sdl.SDL_SetClipboardText(cString(text));
  }

  show(shown: boolean): void {
    if (!shown) return this.#sdl.SDL_HideWindow(this.#window);
    if (!this.#hasFlag(HIDDEN)) return;
    this.#sdl.SDL_ShowWindow(this.#window);
    this.#resumeDrawing();
  }

  acquire(gpu: Gpu): GPUTexture | null {
    return this.#surface.acquire(asWebGpu(gpu, "a native window").device, this.#pixels, this.#hasFlag(FOCUSED));
  }

  present(): void {
    this.#waylandFrames?.pace();
    this.#surface.present();
  }

  /** Presenting waits for that by itself. */
  caughtUp(): Promise<void> {
    return Promise.resolve();
  }

  close(): void {
    this.#closed = true;
    this.#gamepads.close();
    this.#waylandFrames?.close();
    this.#sdl.SDL_FreeCursor(this.#cursor);
    this.#sdl.SDL_ShowCursor(1);
    this.#sdl.SDL_DestroyWindow(this.#window);
  }

  #handle(event: SdlEvent): void {
    const { events, input } = this;
    switch (event.type) {
      case "close":
        return events.closeRequested();
      case "focus":
        if (!this.visible) this.#resumeDrawing();
        return events.focusChanged(true);
      case "blur":
        events.focusChanged(false);
        return this.#mouse.forget();
      case "enter":
        return this.#mouse.enter();
      case "leave":
        return this.#mouse.leave();
      case "finger":
        return this.#touch(event);
      case "wheel":
        return input.send(["wheel", event.x, event.y]);
      case "motion":
        return this.#mouse.move(event);
      case "button":
        return this.#mouse.button(event.code, event.down, event, this.#units);
      case "input":
        if (event.character && !this.#sdl.SDL_IsTextInputActive()) input.typeAhead(event.character);
        input.send(event.event);
        if (event.pastes && this.#sdl.SDL_IsTextInputActive()) input.send(["text", readClipboard(this.#sdl)]);
        return;
      case "padButton":
        return this.#gamepads.button(event.id, event.button, event.down);
    }
  }

  #touch({ device, id, phase, across, down }: SdlEvent & { type: "finger" }): void {
    // Fingers on a trackpad steer the mouse, and are at no place of the window.
    const kind = this.#sdl.SDL_GetTouchDeviceType?.(device) ?? TOUCHSCREEN;
    if (device === MOUSE_AS_TOUCH || kind > TOUCHSCREEN) return;
    const { width, height } = this.#units;
    this.events.touched(`${device} ${id}`, phase, { x: across * width, y: down * height });
  }

  #hasFlag(flags: number): boolean {
    return (this.#sdl.SDL_GetWindowFlags(this.#window) & flags) !== 0;
  }

  /** Forgets what became of the frames from before the window came back. */
  #resumeDrawing(): void {
    this.#surface.reset();
    this.#waylandFrames?.reset();
  }

  /** Asking each frame also catches a move to a display of another density, for which SDL sends no resize event. */
  #measure(): void {
    const sdl = this.#sdl;
    const width = new Int32Array(1);
    const height = new Int32Array(1);
    const ask = (query: Sdl["SDL_GetWindowSize"]) => {
      query(this.#window, width, height);
      return { width: Math.max(1, width[0]), height: Math.max(1, height[0]) };
    };
    this.#pixels = ask(sdl.SDL_GetWindowSizeInPixels ?? sdl.SDL_Vulkan_GetDrawableSize);
    this.#units = ask(sdl.SDL_GetWindowSize);
    this.events.resized(this.#units, this.#pixels);
  }

  #handles(): SurfaceHandles {
    const sdl = this.#sdl;
    const info = new Uint8Array(128);
    sdl.SDL_GetVersion(info);
    sdl.SDL_GetWindowWMInfo(this.#window, info);
    const createMetalView = () => Deno.UnsafePointer.value(sdl.SDL_Metal_CreateView?.(this.#window) ?? null);
    const handles = chooseHandles(new DataView(info.buffer), createMetalView);
    if (!handles) throw noDisplay();
    return handles;
  }
}

/** Loads SDL and connects to the display. */
export function startSdl(): Sdl {
  if (typeof Deno.UnsafeWindowSurface !== "function") {
    throw cannotOpen('Deno.UnsafeWindowSurface is off; add "unstable": ["webgpu"] to the game\'s deno.json');
  }
  const sdl = loadSdl();
  startVideo(sdl);
  return sdl;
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
