// A frame animation, a tween and a child sprite. Click to send the rabbit somewhere.

import { AnimatedSprite, Easing, Game, Image, Sprite, SpriteSheet } from "@leveret/engine";

const game = await Game.create({ title: "Animation" });
const { graphics: g, input, world } = game;
const load = (path: string) => Image.load(new URL(path, import.meta.url));

// A sheet would usually come from SpriteSheet.load. This one is painted here: four frames of a hop.
const still = await load("../hello/rabbit.png");
const strip = new Image("hop", 4 * 80, 80);
const poses = [
  { lift: 0, rotation: 0 },
  { lift: 9, rotation: -0.3 },
  { lift: 14, rotation: 0 },
  { lift: 6, rotation: 0.3 },
];
g.painter.drawTo(strip);
for (const [i, { lift, rotation }] of poses.entries()) {
  g.draw(still, { x: 40 + i * 80, y: 50 - lift, rotation });
}
g.painter.finishDrawing();

const sheet = SpriteSheet.fromGrid(strip, { width: 80, animations: { sit: [0], hop: [0, 1, 2, 3] } });
const rabbit = new AnimatedSprite(sheet, "sit", { originY: 34, scaleX: 2, scaleY: 2 });

const carrot = new Sprite(await load("../burrow/art/carrot.png"), { y: -85, scaleX: 0.5, scaleY: 0.5 });
rabbit.addChild(carrot);
world.tween(carrot, { rotation: 0.5, opacity: 0.4 }, 0.6, Easing.sine.inOut)
  .tween(carrot, { rotation: 0, opacity: 1 }, 0.6)
  .repeat();

world.add(rabbit, {
  update() {
    if (!input.wasPressed("MouseLeft") || rabbit.playing === "hop") return;
    const { x, y } = world.camera.toWorld(input.pointer);
    rabbit.scaleX = x < rabbit.x ? -2 : 2;
    rabbit.play("hop");
    world.tween(rabbit, { x, y }, 1.2, Easing.quad.inOut).call(() => rabbit.play("sit"));
  },
});
await game.run();
