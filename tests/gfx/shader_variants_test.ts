import { assertEquals } from "@std/assert";
import { PLAIN } from "../../gfx/gpu/shader/features.ts";
import { shaderSource } from "../../gfx/gpu/shader/source.ts";
import { openBrowser } from "../support/browser.ts";
import { eventually } from "../support/desktop.ts";
import { serve } from "../support/files.ts";

const CUSTOM = "fn shade(pixel: Pixel) -> vec4f { return sample(pixel.uv); }";

// Chromium's compiler refuses some WGSL that Deno's takes.
Deno.test("every variant of the shader compiles in Chromium", async () => {
  const choices = { pages: 14, general: true, usesVertices: true, masked: true, scissorsInShader: true, static: true };
  let variants = [PLAIN, { ...PLAIN, custom: CUSTOM }];
  for (const [name, value] of Object.entries(choices)) {
    variants = variants.flatMap((features) => [features, { ...features, [name]: value }]);
  }

  using server = serve(() => new Response("<title>Shaders</title>", { headers: { "content-type": "text/html" } }));
  await using browser = await openBrowser();
  await browser.open(server.url);
  await eventually(() => browser.ask(`document.title === "Shaders"`));
  await browser.ask("navigator.gpu.requestAdapter().then(async (it) => { window.device = await it.requestDevice(); })");
  for (const features of variants) {
    const module = `device.createShaderModule(${JSON.stringify({ code: shaderSource(features) })})`;
    const messages = `${module}.getCompilationInfo().then(({ messages }) => messages.map((each) => each.message))`;
    assertEquals(await browser.ask(messages), [], JSON.stringify(features));
  }
});
