import { HEIGHT, WIDTH } from "../scenes.ts";

/** As RGBA. */
export async function readTexture(device: GPUDevice, texture: GPUTexture): Promise<Uint8ClampedArray> {
  const bytesPerRow = Math.ceil(WIDTH / 64) * 256;
  const encoder = device.createCommandEncoder();
  const buffer = device.createBuffer({
    size: bytesPerRow * HEIGHT,
    usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
  });
  encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [WIDTH, HEIGHT]);
  device.queue.submit([encoder.finish()]);
  await buffer.mapAsync(GPUMapMode.READ);
  const rows = new Uint8Array(buffer.getMappedRange());
  const order = texture.format.startsWith("bgra") ? [2, 1, 0, 3] : [0, 1, 2, 3];
  return Uint8ClampedArray.from(
    { length: WIDTH * HEIGHT * 4 },
    (_, i) => rows[Math.floor(i / 4 / WIDTH) * bytesPerRow + (i >> 2) % WIDTH * 4 + order[i % 4]],
  );
}
