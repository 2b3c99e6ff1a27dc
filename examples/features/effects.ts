// Effects on layers. Space turns the whole frame into its negative.

import { Bloom, Blur, ColorMatrix, DefaultLayer, Game, Image, Sprite } from "@leveret/engine";

const game = await Game.create({ title: "Effects" });
const beetle = await Image.load(new URL("../swarm/art/beetle.png", import.meta.url));

const effectsOfLayers = [
  [],
  [new Blur(5)],
  [new Bloom({ strength: 2, radius: 14 })],
  [ColorMatrix.saturation(0)],
];
for (const [i, effects] of effectsOfLayers.entries()) {
  game.world.layers.add(new DefaultLayer(`layer ${i}`, { effects }));
  game.world.add(new Sprite(beetle, { x: i * 190 - 285, scaleX: 3, scaleY: 3 }));
}

const negative = ColorMatrix.invert();
game.world.add({
  update() {
    game.effects = game.input.isDown("Space") ? [negative] : [];
  },
});
await game.run();
