// Hold the mouse button or Space for more rabbits. The terminal shows what a frame costs.

import { Background, Color, Game, type Graphics, Image, Sprite, Timer, World } from "@leveret/engine";

const game = await Game.create({ title: "Bunnymark" });
const { input, random, window } = game;
const image = await Image.load(new URL("../hello/rabbit.png", import.meta.url));
input.bind("more", ["MouseLeft", "Space"]);

/** In pixels per second squared. */
const GRAVITY = 900;

class Bunny extends Sprite {
  speedX = random.range(40, 500);
  speedY = random.range(-200, 200);

  update(delta: number): void {
    this.speedY += GRAVITY * delta;
    this.x += this.speedX * delta;
    this.y += this.speedY * delta;
    this.rotation = this.speedY / 2500 * Math.sign(this.speedX);

    const pastSide = Math.abs(this.x) > window.width / 2;
    const pastFloor = this.y > window.height / 2;
    if (pastSide) this.speedX = -Math.sign(this.x) * Math.abs(this.speedX);
    if (pastFloor) this.speedY = -random.range(400, 1000);

    // A negative scale mirrors the picture, so that it faces the way it goes.
    this.scaleX = Math.sign(this.speedX) * this.scaleY;
  }
}

class Meadow extends World {
  readonly timer = new Timer("CPU time to draw");

  addBunnies(count: number): void {
    for (let i = 0; i < count; i++) {
      const color = Color.fromHsl(random.range(0, 2 * Math.PI), 0.9, 0.85);
      this.add(new Bunny(image, { x: -window.width / 2, y: -window.height / 3, scaleY: 0.6, color }));
    }
  }

  protected override updateWorld(): void {
    if (input.isDown("more")) this.addBunnies(100);
  }

  override render(g: Graphics): void {
    this.timer.begin();
    super.render(g);
    this.timer.end();
  }
}

const meadow = new Meadow();
game.world = meadow;
meadow.background = new Background(Color.parse("#27413a"));
meadow.timer.listener = ({ message }) => console.log(`${meadow.updated.size} rabbits. ${message}`);
meadow.addBunnies(500);
await game.run();
