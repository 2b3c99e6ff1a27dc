// PixiJS inside Deno, drawing with WebGPU on a device of its own.

// deno-lint-ignore no-import-prefix -- peers stay out of the package's imports
import * as PIXI from "npm:pixi.js@8.23.0";
import { HEIGHT, WIDTH } from "../scenes.ts";
import type { Contestant } from "./race.ts";

export { PIXI };

Object.assign(globalThis, { requestAnimationFrame: () => 0, cancelAnimationFrame() {} });
PIXI.DOMAdapter.set({
  ...PIXI.WebWorkerAdapter,
  createCanvas: (width = 1, height = 1) => new OffscreenCanvas(width, height),
});
PIXI.extensions.remove(PIXI.AccessibilitySystem, PIXI.EventSystem, PIXI.DOMPipe);

export function pixiTexture({ data, width, height }: ImageData): PIXI.Texture {
  const resource = new Uint8Array(data);
  return new PIXI.Texture({ source: new PIXI.BufferImageSource({ resource, width, height, format: "rgba8unorm" }) });
}

/** Each frame calls `update` and draws the stage. */
export async function pixiContestant(name: string, stage: PIXI.Container, update: () => void): Promise<Contestant> {
  const adapter = (await navigator.gpu.requestAdapter())!, device = await adapter.requestDevice();
  const renderer = new PIXI.WebGPURenderer();
  await renderer.init({ width: WIDTH, height: HEIGHT, gpu: { adapter, device }, skipExtensionImports: true });
  const target = PIXI.RenderTexture.create({ width: WIDTH, height: HEIGHT, format: "bgra8unorm" });
  return {
    name,
    device,
    frame() {
      update();
      renderer.render({ container: stage, target, clearColor: [0, 0, 0, 1] });
    },
    picture: () => readTexture(device, renderer.texture.getGpuSource(target.source)),
    destroy: () => device.destroy(),
  };
}

/** As RGBA. */
export async function readTexture(device: GPUDevice, texture: GPUTexture): Promise<Uint8ClampedArray> {
  const bytesPerRow = Math.ceil(WIDTH / 64) * 256, encoder = device.createCommandEncoder();
  const buffer = device.createBuffer({
    size: bytesPerRow * HEIGHT,
    usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
  });
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [WIDTH, HEIGHT]);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  const rows = new Uint8Array(buffer.getMappedRange()),
    order = texture.format.startsWith("bgra") ? [2, 1, 0, 3] : [0, 1, 2, 3];
  return Uint8ClampedArray.from(
    { length: WIDTH * HEIGHT * 4 },
    (_, i) => rows[Math.floor(i / 4 / WIDTH) * bytesPerRow + (i >> 2) % WIDTH * 4 + order[i % 4]],
  );
}
