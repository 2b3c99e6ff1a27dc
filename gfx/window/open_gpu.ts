import { hasFileSystem } from "../../core/io/file_system.ts";
import type { Gpu } from "../gpu/gpu.ts";
import type { GlCanvas } from "../gpu/webgl/gl.ts";
import { WebGpu } from "../gpu/webgpu/webgpu.ts";
import { detachedCanvas } from "./window_system.ts";

/** WebGPU where it works. Otherwise a browser loads the WebGL2 back end, and starts it on the canvas. */
export async function openGpu(antialias: boolean, canvas: () => Promise<GlCanvas>): Promise<Gpu> {
  if (hasFileSystem()) return WebGpu.open(antialias);

  const webGpu = await WebGpu.open(antialias).catch(() => undefined);
  // A browser may give a device and no context to show its pictures, as it does once the canvas has a WebGL2 context.
  if (webGpu && (await canvas()).getContext("webgpu")) return webGpu;
  webGpu?.destroy();

  const { WebGl } = await import("../gpu/webgl/webgl.ts");
  const gpu = await WebGl.open(await canvas(), antialias);
  if (gpu) return gpu;

  const fresh = detachedCanvas();
  if ((webGpu && fresh.getContext("webgpu")) || fresh.getContext("webgl2", {})) {
    throw new Error("Cannot draw on the page's canvas: it has another context; give the game a fresh one");
  }
  throw new Error(
    "This game needs WebGPU or WebGL2, and this browser offers neither on this computer; turn on hardware " +
      "acceleration in its settings, or update the browser and the GPU's driver",
  );
}
