// The least that the work can cost: typed arrays, 12 bytes for each sprite, the sine on the GPU, and no engine.

import { HEIGHT, motions, spriteGame, tiles, WIDTH } from "../scenes.ts";
import { leveret, raceFrames } from "./race.ts";
import { readTexture } from "./read_texture.ts";

const COUNT = 100_000;
const starts = motions(COUNT);
const [red, green, blue] = tiles(1)[0].data;
const states = Float64Array.from(
  starts.flatMap(({ x, y, rotation, speedX, speedY, spin }) => [x, y, rotation, speedX, speedY, spin]),
);
const instances = new Float32Array(COUNT * 3);

const device = await (await navigator.gpu.requestAdapter())!.requestDevice();
const module = device.createShaderModule({
  code: /* wgsl */ `
    @vertex fn vertex(@builtin(vertex_index) i: u32, @location(0) at: vec3f) -> @builtin(position) vec4f {
      let corner = vec2f(f32(i & 1u), f32(i >> 1u)) * 4.0 - 2.0;
      let pixel = at.xy + vec2f(cos(at.z), sin(at.z)) * corner.x + vec2f(-sin(at.z), cos(at.z)) * corner.y;
      return vec4f(pixel * vec2f(2.0 / ${WIDTH}, -2.0 / ${HEIGHT}) + vec2f(-1.0, 1.0), 0.0, 1.0);
    }
    @fragment fn fragment() -> @location(0) vec4f { return vec4f(${red}, ${green}, ${blue}, 255) / 255.0; }`,
});
const format = "rgba8unorm";
const attributes = [{ shaderLocation: 0, offset: 0, format: "float32x3" as const }];
const pipeline = device.createRenderPipeline({
  layout: "auto",
  vertex: { module, buffers: [{ arrayStride: 12, stepMode: "instance", attributes }] },
  fragment: { module, targets: [{ format }] },
  primitive: { topology: "triangle-strip" },
});
const buffer = device.createBuffer({
  size: instances.byteLength,
  usage: GPUBufferUsage.VERTEX | GPUBufferUsage.COPY_DST,
});
const target = device.createTexture({
  size: [WIDTH, HEIGHT],
  format,
  usage: GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.COPY_SRC,
});
const view = target.createView();

/** It takes all that it reads as arguments, since V8 looks a module's variables up at each use. */
function move(from: Float64Array, to: Float32Array, delta: number, width: number, height: number): void {
  let at = 0;
  for (let i = 0; i < from.length; i += 6) {
    const x = from[i] + from[i + 3] * delta;
    const y = from[i + 1] + from[i + 4] * delta;
    const rotation = from[i + 2] + from[i + 5] * delta;
    from[i] = x;
    from[i + 1] = y;
    from[i + 2] = rotation;
    to[at] = x;
    to[at + 1] = y;
    to[at + 2] = rotation;
    at += 3;
    if (x < 0 || x > width) from[i + 3] = -from[i + 3];
    if (y < 0 || y > height) from[i + 4] = -from[i + 4];
  }
}

function frame(): void {
  move(states, instances, 1 / 60, WIDTH, HEIGHT);
  device.queue.writeBuffer(buffer, 0, instances);
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginRenderPass({
    colorAttachments: [{ view, loadOp: "clear", clearValue: [0, 0, 0, 1], storeOp: "store" }],
  });
  pass.setPipeline(pipeline);
  pass.setVertexBuffer(0, buffer);
  pass.draw(4, COUNT);
  pass.end();
  device.queue.submit([encoder.finish()]);
}

await raceFrames("100,000 moving sprites", leveret(await spriteGame(COUNT)), {
  name: "a bare WebGPU loop",
  frame,
  drawn: () => device.queue.onSubmittedWorkDone(),
  picture: () => readTexture(device, target),
  destroy: () => device.destroy(),
}, { cpu: null });
