import { assert, assertAlmostEquals, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { Bloom, Blur, Color, ColorMatrix, DefaultLayer, Shader, ShaderError, Sprite } from "@leveret/engine";
import {
  assertPicture,
  assertPixel,
  BLACK,
  BLUE,
  draw,
  frame,
  GREEN,
  headless,
  makeImage,
  noise,
  pixelAt,
  RED,
  solid,
  WHITE,
} from "../support/drawing.ts";
import { box } from "../support/shapes.ts";

Deno.test("uniforms of every type arrive, with the values of the moment of each draw", async () => {
  using game = await headless(4, 1);
  const matrix = Array.from({ length: 16 }, (_, i) => i / 100);
  const shader = await Shader.compile(
    game.graphics,
    `fn shade(pixel: Pixel) -> vec4f {
      let u = uniforms;
      return vec4f(u.amount + u.triple.z, u.point.y + u.matrix[1].z, u.tint.b, 1.0);
    }`,
    { amount: 0, triple: [0, 0, 0.1], point: { x: 0, y: 0.14 }, tint: new Color(0, 0, 0.8, 0.5), matrix },
  );
  const pixels = await draw(game, (g) => {
    const dot = solid(WHITE, 1);
    g.push();
    g.shader = shader;
    for (let x = 0; x < 3; x++) {
      shader.uniforms.amount = x < 2 ? 0 : 0.5;
      g.draw(dot, { x, y: 0 });
    }
    g.pop();
    g.draw(dot, { x: 3, y: 0 });
  });
  assertPicture(pixels, (x) => x === 3 ? WHITE : [x < 2 ? 25.5 : 153, 51, 102, 255], 1);
  assertEquals(game.graphics.stats.drawCalls, 3);
  shader.uniforms.amount = "much";
  assertThrows(
    () => {
      game.graphics.shader = shader;
      game.graphics.cover();
    },
    TypeError,
    '"amount" must stay a finite f32',
  );
});

Deno.test("a shader samples its own image, wherever in the atlas that is, or spans what a cover covers", async () => {
  using game = await headless(4);
  const compile = (body) => Shader.compile(game.graphics, `fn shade(pixel: Pixel) -> vec4f { return ${body}; }`);
  const mirror = await compile("sample(vec2f(1.0 - pixel.uv.x, pixel.uv.y))");
  const ramp = await compile("vec4f(pixel.uv, pixel.size.x / 10.0, 1.0)");
  const part = makeImage(9, 9, noise).region(3, 2, 4, 4);
  assertPicture(
    await draw(game, (g) => {
      g.shader = mirror;
      g.draw(part, { x: 2, y: 2 });
    }),
    (x, y) => noise(6 - x, 2 + y),
  );
  assertPicture(
    await draw(game, (g) => {
      g.shader = ramp;
      g.cover();
    }),
    (x, y) => [(x + 0.5) * 63.75, (y + 0.5) * 63.75, 102, 255],
    1,
  );
});

Deno.test("a compile error points at the game's own line, and leaves the game running", async () => {
  using game = await headless(4);
  const cases = [
    ["// é\r\nfn shade(pixel: Pixel) -> vec4f {\r\n  return pixel.color * glow;\r\n}", 3, "glow"],
    [
      "fn shade(pixel: Pixel) -> vec4f {\n  let a = 1.0;\n  let b = pixel.uv + pixel.color;\n  return pixel.color;\n}",
      3,
      "pixel.uv + pixel.color",
    ],
    ["\nfn shade(pixel: Pixel) -> vec4f {\n  return pixel.color * uniforms.tiem;\n}", 3, "tiem"],
    ["\n\nfn shade(pixel: Pixel) -> f32 {\n  return 1.0;\n}", 3, "fn shade"],
    ["fn shade(pixel: Pixel) -> vec4f {\n  return pixel.color;", 1, "fn shade"],
    ["fn main() {}", 1, "must define"],
  ];
  for (const [code, line, words] of cases) {
    assertEquals(
      (await assertRejects(() => Shader.compile(game.graphics, code, { time: 0 }), ShaderError, words)).line,
      line,
      code,
    );
  }
  assertPicture(await frame(game), () => BLACK);
});

Deno.test("effects act on one layer or on the whole frame, in order", async () => {
  using game = await headless(8, 4);
  const { world } = game;
  const swap = await Shader.compile(game.graphics, "fn shade(pixel: Pixel) -> vec4f { return pixel.color.gbra; }");
  world.add(new Sprite(solid(RED, 4), { x: -2 }));
  world.layers.add(new DefaultLayer("swapped", { effects: [swap, swap] }));
  world.add(new Sprite(solid(RED, 2, 4), { x: 1 }));
  assertPicture(await frame(game), (x) => x < 4 ? RED : x < 6 ? GREEN : BLACK);
  game.effects = [ColorMatrix.invert(), swap];
  assertPicture(await frame(game), (x) => x < 4 ? [255, 255, 0, 255] : x < 6 ? [0, 255, 255, 255] : WHITE);
});

Deno.test("a translucent group fades as one picture", async () => {
  using game = await headless(4);
  const pixels = await draw(game, (g) => {
    g.color = new Color(1, 1, 1, 0.5);
    g.group(() => [RED, BLUE].forEach((rgba) => g.draw(solid(rgba), { x: 2, y: 2 })));
  });
  assertPicture(pixels, () => [0, 0, 127.5, 255], 1);
});

Deno.test("a colour matrix works on straight colours", async () => {
  using game = await headless(2);
  const pixels = await draw(
    game,
    (g) => g.group(() => g.draw(solid([200, 100, 50, 128]), { x: 1, y: 1 }), [ColorMatrix.saturation(0)]),
  );
  assertPicture(pixels, () => [...Array(3).fill((0.2126 * 200 + 0.7152 * 100 + 0.0722 * 50) / 2), 255], 1.5);
  assertThrows(() => new ColorMatrix([1, 2]), RangeError, "2 numbers");
});

Deno.test("a blurred edge follows the Gaussian, at any radius and pixel ratio", async () => {
  for (const [radius, pixelRatio] of [[0, 1], [2, 1], [9, 1], [4, 2]]) {
    using game = await headless(128, 128, { pixelRatio });
    for (const along of ["x", "y"]) {
      const half = along === "x" ? box(0, 0, 64, 128) : box(0, 0, 128, 64);
      const pixels = await draw(game, (g) => g.group(() => g.fill(half), [new Blur(radius)]));
      const sigma = radius * pixelRatio;
      for (let i = 0; i < 128 * pixelRatio; i++) {
        // The normal distribution's share beyond this pixel, from a logistic curve that is within 0.01 of it.
        const expected = 255 / (1 + Math.exp(1.702 * (i + 0.5 - 64 * pixelRatio) / sigma));
        assertAlmostEquals(pixelAt(pixels, ...along === "x" ? [i, 5] : [5, i])[0], expected, 7);
      }
    }
  }
});

Deno.test("bloom spreads only what is bright, and its scratch memory comes back", async () => {
  using game = await headless(96, 32);
  game.step();
  const before = game.graphics.stats.textureBytes;
  game.effects = [new Bloom({ radius: 3 })];
  const pixels = await draw(game, (g) => {
    g.fill(box(10, 0, 20, 32), Color.parse("red"));
    g.fill(box(66, 0, 20, 32), new Color(0.4, 0, 0));
  });
  assert(pixelAt(pixels, 31, 16)[0] > 50 && pixelAt(pixels, 31, 16)[1] === 0);
  assertPixel(pixels, 64, 16, BLACK);
  assertPixel(pixels, 70, 16, [102, 0, 0, 255]);
  const memory = [0, 1, 2].map(() => (game.step(), game.graphics.stats.textureBytes));
  assertEquals(new Set(memory).size, 1);
  game.effects = [];
  for (let i = 0; i < 40; i++) await draw(game, () => {});
  assertEquals(game.graphics.stats.textureBytes, before);
});
