// Painting on an image: hold the mouse button to stamp rabbits, and press S to save the picture.

import { Color, Game, Image, Sprite } from "@leveret/engine";

const game = await Game.create({ title: "Painting" });
const { graphics: g, input, random } = game;
const rabbit = await Image.load(new URL("../hello/rabbit.png", import.meta.url));
const canvas = new Image("canvas", 800, 600);

function stamp(x: number, y: number): void {
  g.painter.drawTo(canvas);
  g.draw(rabbit, { x, y, rotation: random.range(-1, 1), color: Color.fromHsl(random.range(0, 7), 0.9, 0.8) });
  g.painter.finishDrawing();
}

for (let i = 0; i < 40; i++) stamp(400 + Math.cos(i / 2) * i * 7, 300 + Math.sin(i / 2) * i * 7);
game.world.add(new Sprite(canvas), {
  update() {
    if (input.isDown("MouseLeft")) stamp(input.pointer.x, input.pointer.y);
    if (input.wasPressed("KeyS")) canvas.save("out/painting.png").then(() => console.log("Saved out/painting.png"));
  },
});
await game.run();
