// A shader of one's own, on a single draw.

import { Color, Game, type Graphics, Image, Shader } from "@leveret/engine";

const game = await Game.create({ title: "Shader" });
const rabbit = await Image.load(new URL("../hello/rabbit.png", import.meta.url));

const ripple = await Shader.compile(
  game.graphics,
  `fn shade(pixel: Pixel) -> vec4f {
    let wave = sin(pixel.uv.y * 20.0 + uniforms.time * 4.0);
    let color = sample(pixel.uv + vec2f(wave * 0.03, 0.0));
    return mix(color, uniforms.water * color.a, 0.4 + 0.2 * wave);
  }`,
  { time: 0, water: Color.parse("deepskyblue") },
);

game.world.add({
  update(delta: number) {
    ripple.uniforms.time += delta;
  },
  render(g: Graphics) {
    g.draw(rabbit, { x: 0, y: -110, scaleX: 4, scaleY: 4 });
    g.shader = ripple;
    g.draw(rabbit, { x: 0, y: 110, scaleX: 4, scaleY: -4 });
  },
});
await game.run();
