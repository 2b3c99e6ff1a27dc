// Steer for five seconds with the arrows, and then watch a second game do the same from the recording.

import { Game, type GameOptions, Image, Sprite } from "@leveret/engine";

const image = await Image.load(new URL("../hello/rabbit.png", import.meta.url));

async function play(options: GameOptions): Promise<Game> {
  using game = await Game.create(options);
  const rabbit = new Sprite(image, { x: game.random.range(-200, 200) });
  game.world.add(rabbit, {
    update(delta: number) {
      const direction = game.input.vector("ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown");
      const step = direction.scale(300 * delta);
      rabbit.x += step.x;
      rabbit.y += step.y;
    },
  });
  game.world.after(5, () => game.quit());
  await game.run();
  console.log(`${options.title}: the rabbit ended at (${rabbit.x}, ${rabbit.y})`);
  return game;
}

const { recording } = await play({ title: "Recording", record: true });
await play({ title: "Replay", replay: recording });
