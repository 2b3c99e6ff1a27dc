// PixiJS inside Deno, drawing with WebGPU on a device of its own.

// deno-lint-ignore no-import-prefix -- peers stay out of the package's imports
import * as PIXI from "npm:pixi.js@8.23.0";
import { HEIGHT, WIDTH } from "../scenes.ts";
import type { Contestant } from "./race.ts";
import { readTexture } from "./read_texture.ts";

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
export async function pixiContestant(
  name: string,
  stage: PIXI.Container,
  update: () => void,
  antialias = false,
): Promise<Contestant> {
  const adapter = (await navigator.gpu.requestAdapter())!;
  const device = await adapter.requestDevice();
  const renderer = new PIXI.WebGPURenderer();
  await renderer.init({ width: WIDTH, height: HEIGHT, gpu: { adapter, device }, skipExtensionImports: true });
  const target = PIXI.RenderTexture.create({ width: WIDTH, height: HEIGHT, format: "bgra8unorm", antialias });
  return {
    name,
    drawn: () => device.queue.onSubmittedWorkDone(),
    frame() {
      update();
      renderer.render({ container: stage, target, clearColor: [0, 0, 0, 1] });
    },
    picture: () => readTexture(device, renderer.texture.getGpuSource(target.source)),
    destroy: () => device.destroy(),
  };
}
