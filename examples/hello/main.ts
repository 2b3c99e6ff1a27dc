import { Background, Color, Game, Image, Sprite } from "@leveret/engine";

const game = await Game.create({ title: "Hop" });
game.world.background = new Background(Color.parse("skyblue"));

class Rabbit extends Sprite {
  update(delta: number): void {
    if (game.input.isDown("ArrowLeft")) this.x -= 200 * delta;
    if (game.input.isDown("ArrowRight")) this.x += 200 * delta;
  }
}

game.world.add(new Rabbit(await Image.load(new URL("rabbit.png", import.meta.url))));
await game.run();
