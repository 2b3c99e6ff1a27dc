// Painting on an image: hold the mouse button to stamp rabbits, and press S to save the picture.

import { Color, Game, Image, Sprite } from "@leveret/engine";

const game = await Game.create({ title: "Painting" });
const { graphics: g, input, random } = game;
const rabbit = await Image.load(new URL("../hello/rabbit.png", import.meta.url));
const canvas = new Image("canvas", 800, 600);

function stamp(x: number, y: number): void {
  const rotation = random.range(-1, 1);
  const color = Color.fromHsl(random.range(0, 7), 0.9, 0.8);
  g.painter.drawTo(canvas);
  g.draw(rabbit, { x, y, rotation, color });
  g.painter.finishDrawing();
}

// A spiral to begin with.
for (let i = 0; i < 40; i++) {
  const angle = i / 2;
  stamp(400 + Math.cos(angle) * i * 7, 300 + Math.sin(angle) * i * 7);
}

game.world.add(new Sprite(canvas), {
  update() {
    if (input.isDown("MouseLeft")) stamp(input.pointer.x, input.pointer.y);
    if (input.wasPressed("KeyS")) canvas.save("out/painting.png").then(() => console.log("Saved out/painting.png"));
  },
});
await game.run();
