// Gradients, seen through a turning star and a rectangle.

import { Color, Game, Gradient, type Graphics, Path, Vector2, type Vertex } from "@leveret/engine";

const game = await Game.create({ title: "Clipping and gradients" });
const colors = (...names: string[]) => names.map((name) => Color.parse(name));
const dusk = Gradient.linear({ x: 0, y: -200 }, { x: 0, y: 200 }, colors("midnightblue", "crimson", "gold"));
const sun = Gradient.radial({ x: 0, y: 60 }, 110, colors("white", "yellow", "transparent"));
const everything = Path.rectangle(-400, -300, 800, 600);

/** A star of seven points, turned by `rotation` radians. */
function makeStar(rotation: number): Path {
  const corners: Vertex[] = [];
  for (let i = 0; i < 14; i++) {
    const radius = i % 2 === 0 ? 290 : 150;
    const { x, y } = Vector2.fromAngle(i * Math.PI / 7 + rotation, radius);
    corners.push([x, y]);
  }
  return Path.polygon(corners);
}

game.world.add({
  render(g: Graphics) {
    const star = makeStar(game.updates / 120);
    g.clip({ x: -400, y: -300, width: 800, height: 500 });
    g.clip(star);
    g.fill(everything, dusk);
    g.fill(everything, sun);
  },
});
await game.run();
