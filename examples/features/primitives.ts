// Plain shapes as skins. One turns red while the pointer is on it.

import { Color, Game, Geometry, type Graphics, Primitive, Sprite } from "@leveret/engine";

const game = await Game.create({ title: "Primitives" });
const RED = Color.parse("tomato");
const BLUE = Color.parse("lightskyblue");

class Spinner extends Sprite {
  update(delta: number): void {
    this.rotation += delta;
    const pointer = game.world.camera.toWorld(game.input.pointer);
    this.color = this.geometry!.contains(pointer) ? RED : BLUE;
  }
}

const arrow = Primitive.polygon([[50, 0], [-40, 45], [-15, 0], [-40, -45]]);
const skins = [
  Primitive.rectangle(100, 60),
  Primitive.triangle(100),
  Primitive.circle(110, 70),
  Primitive.regularPolygon(6, 100),
  arrow,
];
for (const [i, skin] of skins.entries()) {
  game.world.add(new Spinner(skin, { x: i * 140 - 280, y: -60, geometry: new Geometry(skin) }));
}

const zigzag = Array.from({ length: 12 }, (_, i) => ({ x: i * 60 - 330, y: i % 2 === 0 ? 120 : 180 }));
game.world.add({
  render(g: Graphics) {
    g.primitives.renderLine(-330, 60, 330, 60, 2);
    g.primitives.renderPath(zigzag, 8);
  },
});
await game.run();
