// The least that the work can cost: typed arrays, one instanced draw call, and no engine.

import { HEIGHT, motions, spriteGame, tiles, WIDTH } from "../scenes.ts";
import { leveret, raceFrames } from "./race.ts";
import { readTexture } from "./read_texture.ts";

const COUNT = 100_000, starts = motions(COUNT), [red, green, blue] = tiles(1)[0].data;
const states = Float64Array.from(
  starts.flatMap(({ x, y, rotation, speedX, speedY, spin }) => [x, y, rotation, speedX, speedY, spin]),
);
const instances = new Float32Array(COUNT * 4);

const device = await (await navigator.gpu.requestAdapter())!.requestDevice();
const module = device.createShaderModule({
  code: /* wgsl */ `
    @vertex fn vertex(@builtin(vertex_index) i: u32, @location(0) at: vec4f) -> @builtin(position) vec4f {
      let corner = vec2f(f32(i & 1u), f32(i >> 1u)) * 4.0 - 2.0;
      let pixel = at.xy + at.zw * corner.x + vec2f(-at.w, at.z) * corner.y;
      return vec4f(pixel * vec2f(2.0 / ${WIDTH}, -2.0 / ${HEIGHT}) + vec2f(-1.0, 1.0), 0.0, 1.0);
    }
    @fragment fn fragment() -> @location(0) vec4f { return vec4f(${red}, ${green}, ${blue}, 255) / 255.0; }`,
});
const format = "rgba8unorm", attributes = [{ shaderLocation: 0, offset: 0, format: "float32x4" as const }];
const pipeline = device.createRenderPipeline({
  layout: "auto",
  vertex: { module, buffers: [{ arrayStride: 16, stepMode: "instance", attributes }] },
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

function frame(): void {
  for (let i = 0, at = 0; i < states.length; i += 6, at += 4) {
    const x = instances[at] = states[i] += states[i + 3] / 60,
      y = instances[at + 1] = states[i + 1] += states[i + 4] / 60;
    const rotation = states[i + 2] += states[i + 5] / 60;
    if (x < 0 || x > WIDTH) states[i + 3] *= -1;
    if (y < 0 || y > HEIGHT) states[i + 4] *= -1;
    instances[at + 2] = Math.cos(rotation);
    instances[at + 3] = Math.sin(rotation);
  }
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
}, { cpu: 1 / 3 });
