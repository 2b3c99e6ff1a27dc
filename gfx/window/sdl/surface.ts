import { warnOnce } from "../../../core/warn.ts";
import { FORMAT } from "../../gpu/webgpu/textures.ts";
import type { Size } from "../view.ts";
import type { SurfaceHandles } from "./handles.ts";

/** All that Deno says when the system has no texture to give: the window is covered, or has just changed. */
const REFUSAL = /surface status|occluded/i;
/** What it says until a lost device is replaced, and then for a setup that is not allowed, which leaves the old one. */
const LOST_DEVICE = /device is lost/i;
/** A window whose frames have been refused for this long counts as covered. */
const COVERED_MS = 500;
/** A window that has the focus is rarely covered for this long. */
const SUSPICIOUS_MS = 10_000;
/** A failing surface is set up again after 1, 2, 4… failures, and then after every this many. */
const MAX_SETUP_GAP = 128;
/** A surface that fails this many times in a row, by its own fault, will not recover. */
const MAX_FAULTS = 100;
/** Some drivers take a second to refuse. The game then runs this many times as long before the next try. */
const REST_PER_WAIT = 4;
/** A call that seems to take longer than this spanned a time in which the process was stopped or the computer asleep. */
const MAX_WAIT_MS = 1000;
/** At most this much of the time between two tries counts as failing. The window may have been minimised for hours. */
const MAX_GAP_MS = 100;
/** A setup that has shown a frame is given up only after this many faults in a row, because the next ones are worse. */
const FAULTS_FORGIVEN = 10;

/** A way to set up a surface. `presentMode` is Deno's addition to WebGPU, and "fifo" waits for the vertical sync. */
interface Setup {
  readonly format: GPUTextureFormat;
  readonly usage: number;
  readonly presentMode: "fifo" | "mailbox";
}

/** The pixels of a native window. It is made once and resized, because Deno leaks every surface that it makes. */
export class Surface {
  readonly #surface: Deno.UnsafeWindowSurface;
  readonly #context: GPUCanvasContext;
  readonly #setups: readonly Setup[];
  #setupIndex = 0;
  /** Whether a frame has been shown on this device. */
  #hasWorked = false;
  #device: GPUDevice | undefined;
  #mustSetUp = true;
  /** These two count since the last frame that was shown. Faults are neither refusals nor due to a lost device. */
  #failures = 0;
  #faults = 0;
  /** These two are by `performance.now`. */
  #lastFailure = 0;
  #nextTry = 0;
  #failingMs = 0;

  /** Without `waitsForDisplay`, presenting returns at once, and the caller sets the pace. */
  constructor({ system, windowHandle, displayHandle }: SurfaceHandles, size: Size, waitsForDisplay: boolean) {
    this.#surface = new Deno.UnsafeWindowSurface({
      system,
      windowHandle: Deno.UnsafePointer.create(windowHandle),
      displayHandle: Deno.UnsafePointer.create(displayHandle),
      width: size.width,
      height: size.height,
    });
    this.#context = this.#surface.getContext("webgpu") as GPUCanvasContext;
    this.#setups = listSetups(waitsForDisplay ? "fifo" : "mailbox");
  }

  /** Whether the system keeps refusing frames, as macOS does for a covered window. Only `acquire` can see that end. */
  get covered(): boolean {
    return this.#failingMs >= COVERED_MS;
  }

  /** The texture for the next frame, or null if the system has none to give. */
  acquire(device: GPUDevice, size: Size, focused: boolean): GPUTexture | null {
    if (device !== this.#device) this.#adopt(device);
    if (performance.now() < this.#nextTry) return null;
    const isResized = this.#surface.width !== size.width || this.#surface.height !== size.height;
    if (isResized || this.#mustSetUp) this.#setUp(device, size);

    for (let tried = 1;; tried++) {
      const start = performance.now();
      try {
        return this.#context.getCurrentTexture();
      } catch (error) {
        // Deno cannot say what a surface allows, and reports a setup that it does not allow only here.
        const forgiven = this.#hasWorked ? FAULTS_FORGIVEN : 0;
        const mayNeedAnotherSetup = !says(error, REFUSAL) && this.#faults === forgiven && tried <= this.#setups.length;
        if (!mayNeedAnotherSetup) {
          this.#fail(error, start);
          if (focused && this.#failingMs >= SUSPICIOUS_MS) warnOfRefusals();
          return null;
        }
        this.#setupIndex = (this.#setupIndex + 1) % this.#setups.length;
        this.#setUp(device, size);
      }
    }
  }

  present(): void {
    const start = performance.now();
    try {
      this.#surface.present();
      this.#hasWorked = true;
      this.#forgetFailures();
    } catch (error) {
      this.#fail(error, start);
    }
  }

  /** Starts afresh, for a window that has come back on screen. */
  reset(): void {
    this.#mustSetUp = true;
    this.#forgetFailures();
  }

  /** A device that replaces a lost one may be another GPU's, which allows other setups. */
  #adopt(device: GPUDevice): void {
    this.#device = device;
    this.#setupIndex = 0;
    this.#hasWorked = false;
    this.reset();
  }

  #setUp(device: GPUDevice, { width, height }: Size): void {
    // Otherwise Deno would set it up again for each of the two sides.
    this.#context.unconfigure();
    this.#surface.width = width;
    this.#surface.height = height;
    device.pushErrorScope("validation");
    this.#context.configure({ device, alphaMode: "opaque", ...this.#setups[this.#setupIndex] });
    device.popErrorScope().catch(() => {});
    this.#mustSetUp = false;
  }

  /** `start` is when the call that failed began. */
  #fail(cause: unknown, start: number): void {
    const now = performance.now();
    const wait = Math.min(now - start, MAX_WAIT_MS);
    const gap = this.#failures === 0 ? 0 : Math.min(start - this.#lastFailure, MAX_GAP_MS);
    this.#failingMs += gap + wait;
    this.#lastFailure = now;
    this.#failures++;
    if (this.covered) this.#nextTry = now + wait * REST_PER_WAIT;

    // A surface that is out of date or lost needs setting up, and one that is covered does not. They fail alike.
    const isPowerOfTwo = Number.isInteger(Math.log2(this.#failures));
    if (isPowerOfTwo || this.#failures % MAX_SETUP_GAP === 0) this.#mustSetUp = true;

    if (!says(cause, REFUSAL) && !says(cause, LOST_DEVICE)) this.#faults++;
    if (this.#faults < MAX_FAULTS) return;
    throw new Error("Cannot draw in the window: the system keeps refusing; check the GPU's driver", { cause });
  }

  #forgetFailures(): void {
    this.#failures = 0;
    this.#faults = 0;
    this.#failingMs = 0;
    this.#nextTry = 0;
  }
}

/** The best comes first: a surface of the frame's own format takes it by a plain copy. Every surface allows the last. */
function listSetups(presentMode: Setup["presentMode"]): Setup[] {
  const preferred = navigator.gpu.getPreferredCanvasFormat();
  const drawable = GPUTextureUsage.RENDER_ATTACHMENT;
  const copyable = drawable | GPUTextureUsage.COPY_DST;
  return [
    { format: FORMAT, usage: copyable, presentMode },
    { format: preferred, usage: copyable, presentMode },
    { format: preferred, usage: drawable, presentMode },
    { format: preferred, usage: drawable, presentMode: "fifo" },
  ];
}

function says(error: unknown, pattern: RegExp): boolean {
  return error instanceof Error && pattern.test(error.message);
}

function warnOfRefusals(): void {
  warnOnce(
    `The system has refused the window's frames for ${SUSPICIOUS_MS / 1000} seconds, though it has the focus; ` +
      "unless it is covered or the display is asleep, check the GPU's driver",
  );
}
