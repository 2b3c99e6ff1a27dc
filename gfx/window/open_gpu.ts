import { hasFileSystem } from "../../core/io/file_system.ts";
import type { Gpu } from "../gpu/gpu.ts";
import type { GlCanvas } from "../gpu/webgl/gl.ts";
import { WebGpu } from "../gpu/webgpu/webgpu.ts";

/** WebGPU where there is an adapter. Otherwise a browser loads the WebGL2 back end, and starts it on the canvas. */
export async function openGpu(antialias: boolean, canvas: () => Promise<GlCanvas>): Promise<Gpu> {
  try {
    return await WebGpu.open(antialias);
  } catch (error) {
    if (hasFileSystem()) throw error;
  }
  const { WebGl } = await import("../gpu/webgl/webgl.ts");
  const gpu = await WebGl.open(await canvas(), antialias);
  if (gpu) return gpu;
  throw new Error(
    "This game needs WebGPU or WebGL2, and this browser offers neither on this computer; turn on hardware " +
      "acceleration in its settings, or update the browser and the GPU's driver",
  );
}
