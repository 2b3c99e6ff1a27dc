import { MAX_IMAGE_SIDE } from "../../../core/limits.ts";

// What WebGPU promises, for a device that does not give its limits.
const DEFAULT_MAX_TEXTURE_SIDE = 8192;
const DEFAULT_MAX_BUFFER_BYTES = 2 ** 28;

/** Asks for a device with the largest textures and buffers that the adapter allows. */
export async function requestDevice(): Promise<GPUDevice> {
  const adapter = await navigator.gpu?.requestAdapter({ powerPreference: "high-performance" });
  if (!adapter) {
    throw new Error(
      "Cannot draw: WebGPU found no adapter; update the GPU's driver, or on Debian and Ubuntu install a software " +
        'one with "apt install mesa-vulkan-drivers libvulkan1"',
    );
  }

  const { maxTextureDimension2D = DEFAULT_MAX_TEXTURE_SIDE, maxBufferSize = DEFAULT_MAX_BUFFER_BYTES } = adapter.limits;
  return adapter.requestDevice({
    label: "Leveret",
    requiredLimits: { maxTextureDimension2D: Math.min(maxTextureDimension2D, MAX_IMAGE_SIDE), maxBufferSize },
  });
}

/** In texels. */
export function maxTextureSideOf(device: GPUDevice): number {
  return device.limits.maxTextureDimension2D ?? DEFAULT_MAX_TEXTURE_SIDE;
}

/**
 * WebGPU reports an error in an event, some time after the call that caused it. This keeps the first one until
 * `check` can throw it at the game.
 */
export class GpuErrors {
  #first: Error | undefined;
  #closed = false;
  #lost = false;

  constructor(device: GPUDevice) {
    // What a lost device refuses is nobody's mistake.
    device.lost.then(() => this.#lost = !this.#closed);
    device.addEventListener("uncapturederror", (event) => {
      if (this.#lost) return;
      const cause = (event as GPUUncapturedErrorEvent).error;
      const error = new Error(`The GPU refused a command: ${cause.message.trim()}`, { cause });
      if (this.#closed) reportError(error);
      else this.#first ??= error;
    });
  }

  /** Whether the device has been lost. That news comes a moment after the first call that fails. */
  async wasLost(): Promise<boolean> {
    await new Promise((resolve) => setTimeout(resolve));
    return this.#lost;
  }

  check(): void {
    const error = this.#first;
    this.#first = undefined;
    if (error && !this.#lost) throw error;
  }

  /** The last check. An error that arrives after it is reported as uncaught. */
  close(): void {
    this.#closed = true;
    this.check();
  }
}
