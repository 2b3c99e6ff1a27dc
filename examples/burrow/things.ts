import {
  Color,
  Geometry,
  type Graphics,
  type Image,
  type Point,
  type Random,
  Sprite,
  Vector2,
  type Vertex,
} from "@leveret/engine";

const STONE = Color.parse("#8d8f9c");
const STONE_EDGE = Color.parse("#3d3a47");
const STONE_LIGHT = Color.parse("#a9abb8");

export class Carrot extends Sprite {
  #age: number;

  constructor(image: Image, { x, y }: Point) {
    super(image, { x, y, geometry: new Geometry([[12, -20], [10, -2], [-9, 19], [-4, -10]]) });
    // Starting from x keeps the carrots from swaying in step.
    this.#age = x;
  }

  update(delta: number): void {
    this.#age += delta;
    this.rotation = 0.15 * Math.sin(this.#age * 3);
  }
}

/** It cannot be dug. */
export class Rock {
  readonly geometry: Geometry;
  readonly #light: Geometry;

  constructor({ x, y }: Point, random: Random) {
    const size = random.range(30, 62);
    const turn = random.range(-0.5, 0.5);
    const corners = Array.from({ length: 9 }, (_, i): Vertex => {
      const corner = Vector2.fromAngle(i * 2 * Math.PI / 9, size * random.range(0.8, 1));
      return [corner.x * 1.25, corner.y * 0.8];
    });
    this.geometry = new Geometry(corners);
    this.geometry.apply(x, y, turn, 1, 1);

    // The highlight is a smaller copy, towards the upper left.
    this.#light = new Geometry(this.geometry);
    this.#light.apply(x - size * 0.12, y - size * 0.14, turn, 0.68, 0.6);
  }

  render(g: Graphics): void {
    g.fill(this.geometry, STONE);
    g.fill(this.#light, STONE_LIGHT);
    g.stroke(this.geometry, { width: 3, join: "round", paint: STONE_EDGE });
  }
}
