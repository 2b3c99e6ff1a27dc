// Opens an X11 window and clears it, with no engine.

import "./report_present.ts";

const device = await (await navigator.gpu.requestAdapter())!.requestDevice();
const sdl = Deno.dlopen("libSDL2-2.0.so.0", {
  SDL_Init: { parameters: ["u32"], result: "i32" },
  SDL_GetVersion: { parameters: ["buffer"], result: "void" },
  SDL_CreateWindow: { parameters: ["buffer", "i32", "i32", "i32", "i32", "u32"], result: "pointer" },
  SDL_GetWindowWMInfo: { parameters: ["pointer", "buffer"], result: "i32" },
}).symbols;
sdl.SDL_Init(0x20);
const window = sdl.SDL_CreateWindow(new Uint8Array(1), 0, 0, 800, 600, 0);
const info = new BigUint64Array(16);
sdl.SDL_GetVersion(info);
sdl.SDL_GetWindowWMInfo(window, info);
const [displayHandle, windowHandle] = [info[1], info[2]].map((address) => Deno.UnsafePointer.create(address));
const surface = new Deno.UnsafeWindowSurface({ system: "x11", windowHandle, displayHandle, width: 800, height: 600 });
const context = surface.getContext("webgpu") as GPUCanvasContext;
const encoder = device.createCommandEncoder();
context.configure({ device, format: navigator.gpu.getPreferredCanvasFormat(), alphaMode: "opaque" });
const view = context.getCurrentTexture().createView();
encoder.beginRenderPass({ colorAttachments: [{ view, loadOp: "clear", storeOp: "store" }] }).end();
device.queue.submit([encoder.finish()]);
surface.present();
