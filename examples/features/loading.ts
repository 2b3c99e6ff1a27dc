// A loading bar, while a group of images loads and the game keeps running.

import { Color, Game, type Graphics, Path, Sprite } from "@leveret/engine";

const game = await Game.create({ title: "Loading" });
const { images, world } = game;
const names = ["player", "beetle", "wasp", "brute", "heart", "ring"];
for (const name of names) images.alias(name, new URL(`../swarm/art/${name}.png`, import.meta.url));
images.addGroup("level");
images.addAllIntoGroup("level", names);

let progress = 0;
let shown = 0;
world.add({
  update(delta: number) {
    // The bar glides after the real progress.
    shown = Math.min(progress, shown + 2 * delta);
  },
  render(g: Graphics) {
    g.stroke(Path.roundedRectangle(-206, 94, 412, 32, 16), { width: 2 });
    g.fill(Path.roundedRectangle(-200, 100, 400 * shown, 20, 10), Color.parse("springgreen"));
  },
});

async function load(): Promise<void> {
  await images.loadGroup("level", (loaded, total) => progress = loaded / total);
  // The window may have been closed in the meantime.
  if (!game.window.valid) return;

  for (const [i, name] of names.entries()) {
    world.add(new Sprite(images.get(name), { x: i * 110 - 275 }));
  }
}

await Promise.all([game.run(), load()]);
