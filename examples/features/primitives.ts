// Plain shapes as skins. One turns red while the pointer is on it.

import { Color, Game, Geometry, type Graphics, Primitive, Sprite } from "@leveret/engine";

const game = await Game.create({ title: "Primitives" });
const RED = Color.parse("tomato");
const BLUE = Color.parse("lightskyblue");

class Spinner extends Sprite {
  update(delta: number): void {
    this.rotation += delta;
    this.color = this.geometry!.contains(game.world.camera.toWorld(game.input.pointer)) ? RED : BLUE;
  }
}

const arrow = Primitive.polygon([[50, 0], [-40, 45], [-15, 0], [-40, -45]]);
[
  Primitive.rectangle(100, 60),
  Primitive.triangle(100),
  Primitive.circle(110, 70),
  Primitive.regularPolygon(6, 100),
  arrow,
]
  .forEach((skin, i) => game.world.add(new Spinner(skin, { x: i * 140 - 280, y: -60, geometry: new Geometry(skin) })));

game.world.add({
  render(g: Graphics) {
    g.primitives.renderLine(-330, 60, 330, 60, 2);
    g.primitives.renderPath(Array.from({ length: 12 }, (_, i) => ({ x: i * 60 - 330, y: 120 + i % 2 * 60 })), 8);
  },
});
await game.run();
