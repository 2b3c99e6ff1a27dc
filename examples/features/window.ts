// Window modes, with crisp pixel art. F is fullscreen, E embeds the view, and S changes the scaling: resize the
// window to see it.

import { Background, Color, Game, Image, type Scaling, Sprite } from "@leveret/engine";

const game = await Game.create({ title: "Window", width: 480, height: 320 });
const { window, input, world } = game;
const rabbit = await Image.load(new URL("../hello/rabbit.png", import.meta.url), { crisp: true });
await window.setIcon(rabbit);
await window.setCursor("crosshair");
window.onChange((change) => {
  if (!window.valid) return;
  window.title = `${change}: ${window.width}×${window.height}, ${window.scaling}`;
});

const scalings: Scaling[] = ["fit", "integer", "stretch", "resize"];

function toggleFullscreen(): void {
  if (window.fullscreen) window.setWindowed(480, 320);
  else window.setFullscreen(480, 320, 0, 0);
}

function toggleEmbedding(): void {
  if (window.embedded) window.unembed();
  else window.embed(300, 200);
}

function nextScaling(): void {
  const next = scalings.indexOf(window.scaling) + 1;
  window.scaling = scalings[next % scalings.length];
}

const follower = new Sprite(rabbit, { scaleX: 3, scaleY: 3 });
world.background = new Background(Color.parse("cadetblue"));
world.add(follower, {
  update(delta: number) {
    const pointer = world.camera.toWorld(input.pointer);
    const place = pointer.mix(follower, 1 - delta / 2);
    follower.x = place.x;
    follower.y = place.y;

    if (input.wasPressed("KeyF")) toggleFullscreen();
    if (input.wasPressed("KeyE")) toggleEmbedding();
    if (input.wasPressed("KeyS")) nextScaling();
  },
});
await game.run();
