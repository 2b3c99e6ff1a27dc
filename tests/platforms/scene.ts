// One picture that uses each part of the renderer, for comparing a browser with Deno.

import {
  Blur,
  Color,
  DefaultLayer,
  Font,
  Game,
  Gradient,
  type Graphics,
  Image,
  Path,
  Shader,
  Sprite,
} from "@leveret/engine";

/** Each part has a square of this side, in a row. */
export const CELL = 64;
export const PARTS = ["shapes", "a clip", "a blur", "a mipmapped painted image", "text", "a shader", "a static layer"];

const RIPPLES = `fn shade(pixel: Pixel) -> vec4f {
  let wave = 0.5 + 0.5 * sin(distance(pixel.uv, vec2f(0.4, 0.3)) * uniforms.frequency);
  return mix(sample(pixel.uv.yx), uniforms.tint, wave);
}`;

/** Its top and bottom differ, and so do its left and right. */
function quarters() {
  const pixels = new ImageData(16, 16);
  for (let i = 0; i < 256; i++) pixels.data.set([i % 16 < 8 ? 255 : 40, i < 128 ? 220 : 30, 120, 255], i * 4);
  return Image.fromPixels("quarters", pixels);
}

/** Lines so fine that they blend into an even colour only through mipmaps. */
function paintLines(g: Graphics) {
  const image = new Image("lines", 512, 512);
  g.painter.drawTo(image);
  for (let x = 0; x < 512; x += 4) g.fill(Path.rectangle(x, 0, 1, 512), Color.WHITE);
  g.fill(Path.rectangle(0, 0, 256, 128), Color.parse("red"));
  g.painter.finishDrawing();
  return image;
}

/** In a page, it draws on the canvas. */
export async function drawScene(headless: boolean) {
  using game = await Game.create({ headless, width: CELL * PARTS.length, height: CELL, seed: 1 });
  const font = await Font.default({ size: 22 });
  const shader = await Shader.compile(game.graphics, RIPPLES, { frequency: 20, tint: Color.parse("teal") });
  const image = quarters();
  const lines = paintLines(game.graphics);
  const sunset = Gradient.linear({ x: 0, y: 0 }, { x: 60, y: 40 }, [Color.parse("gold"), Color.parse("purple")]);

  const painters = [
    (g) => {
      g.fill(Path.roundedRectangle(4, 4, 50, 34, 9), sunset);
      g.stroke(Path.circle(36, 38, 19), { width: 5, paint: Color.parse("#40c0ffa0") });
    },
    (g) => {
      g.clip(Path.polygon([[8, 6], [58, 20], [20, 58]]));
      g.draw(image, { x: 32, y: 32, scaleX: 4, scaleY: 4 });
    },
    (g) => g.group(() => g.fill(Path.rectangle(18, 14, 28, 22), Color.parse("orange")), [new Blur(5)]),
    (g) => g.draw(lines, { x: 32, y: 32, scaleX: 0.11, scaleY: 0.11 }),
    (g) => font.render(g, "Wolf\nÉgy", 6, 4),
    (g) => {
      g.shader = shader;
      g.draw(image, { x: 32, y: 32, scaleX: 3.5, scaleY: 3.5 });
    },
  ];
  const { world } = game;
  world.layers.addAll([new DefaultLayer("parts", { screenSpace: true }), new DefaultLayer("still", { static: true })]);
  world.add("parts", {
    render(g) {
      for (const [i, paint] of painters.entries()) {
        g.push();
        g.translate(i * CELL, 0);
        paint(g);
        g.pop();
      }
    },
  });
  const left = CELL * (PARTS.length / 2 - 1);
  for (let i = 0; i < 49; i++) {
    const place = { x: left + 8 + i % 7 * 8, y: Math.floor(i / 7) * 8 - 24 };
    world.add("still", new Sprite(image, { ...place, scaleX: 0.375, scaleY: 0.375, rotation: i * Math.PI / 2 }));
  }

  // The second frame is drawn from what the first has left on the GPU.
  game.step();
  game.step();
  const { width, height, data } = await game.screenshot();
  return { gpuApi: game.graphics.gpuApi, width, height, data: [...data] };
}
