// Window modes, with crisp pixel art. F is fullscreen, E embeds the view, and S changes the scaling: resize the
// window to see it.

import { Background, Color, Game, Image, type Scaling, Sprite } from "@leveret/engine";

const game = await Game.create({ title: "Window", width: 480, height: 320 });
const { window, input, world } = game;
const rabbit = await Image.load(new URL("../hello/rabbit.png", import.meta.url), { crisp: true });
await window.setIcon(rabbit);
await window.setCursor("crosshair");
window.onChange((change) =>
  window.valid && (window.title = `${change}: ${window.width}×${window.height}, ${window.scaling}`)
);

const scalings: Scaling[] = ["fit", "integer", "stretch", "resize"];
const follower = new Sprite(rabbit, { scaleX: 3, scaleY: 3 });
world.background = new Background(Color.parse("cadetblue"));
world.add(follower, {
  update(delta: number) {
    Object.assign(follower, world.camera.toWorld(input.pointer).mix(follower, 1 - delta / 2));
    if (input.wasPressed("KeyF")) {
      window.fullscreen ? window.setWindowed(480, 320) : window.setFullscreen(480, 320, 0, 0);
    }
    if (input.wasPressed("KeyE")) window.embedded ? window.unembed() : window.embed(300, 200);
    if (input.wasPressed("KeyS")) window.scaling = scalings[(scalings.indexOf(window.scaling) + 1) % 4];
  },
});
await game.run();
