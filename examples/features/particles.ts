// A fountain, and a burst with a sound wherever you click.

import { Color, Emitter, Game, Image, Sound } from "@leveret/engine";

const game = await Game.create({ title: "Particles" });
const { world, input, audio } = game;
const near = (path: string) => new URL(path, import.meta.url);
const bang = await Sound.load(near("../swarm/sounds/burst.wav"));

const fountain = new Emitter(await Image.load(near("../swarm/art/glow.png")), {
  y: 250,
  rate: 900,
  life: [1.2, 2],
  speed: [420, 620],
  direction: [-1.8, -1.34],
  acceleration: { x: 0, y: 500 },
  scale: [0.2, 0.5],
  colors: ["white", "gold", "orangered", "purple"].map(Color.parse),
  fade: true,
});

world.layers.get("").blend = "add";
world.add(fountain, {
  update() {
    if (!input.wasPressed("MouseLeft")) return;
    const { x, y } = world.camera.toWorld(input.pointer);
    fountain.burst(300, { x, y }, { speed: [0, 300], direction: [0, 2 * Math.PI] });
    audio.play(bang, { pan: x / 400, pitch: 1 - y / 600 });
    world.camera.shake(8);
  },
});
await game.run();
