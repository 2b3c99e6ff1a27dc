import { Area, Color, type Graphics, type Image, Matrix, Path, type Point, type Vertex } from "@leveret/engine";

/** The garden reaches this far to either side of x = 0, and this far down. */
export const REACH = 800;
export const DEPTH = 900;

/** The side of one square of earth, in pixels. */
const PLOT = 200;
/** A circle of radius 1, with 16 corners. */
const BITE = Path.polygon(
  Array.from({ length: 16 }, (_, i): Vertex => [Math.cos(i * Math.PI / 8), Math.sin(i * Math.PI / 8)]),
);

const CAVE = Color.parse("#5a4a4a");
const RIM = Color.parse("#3f2618");
const GRASS = Color.parse("#6cc04a");
const ROOTS = Color.parse("#3f8a35");

/** The y of the untouched surface. */
export function surfaceAt(x: number): number {
  return 22 * Math.sin(x / 130 + 1) + 10 * Math.sin(x / 57);
}

/** What lies below a curve, well beyond the garden's sides. */
export function below(curve: (x: number) => number): Area {
  const edge = REACH + 200;
  const top: Vertex[] = [];
  for (let x = -edge; x <= edge; x += 8) top.push([x, curve(x)]);
  return Area.from(Path.polygon([...top, [edge, DEPTH + 200], [-edge, DEPTH + 200]]));
}

/** The earth. Every dig takes a bite out of it. */
export class Ground {
  readonly #untouched = below(surfaceAt);
  /** In squares, so that a dig costs the same however many tunnels there are elsewhere. */
  readonly #plots: { solid: Area; soil: Area; grass: Area }[] = [];

  constructor(readonly texture: Image) {
    const underGrass = below((x) => surfaceAt(x) + 13 + 4 * Math.abs(Math.sin(x / 11)));
    const grass = this.#untouched.subtract(underGrass);
    for (let x = -REACH; x < REACH; x += PLOT) {
      for (let y = -100; y < DEPTH; y += PLOT) {
        const square = Path.rectangle(x, y, PLOT, PLOT);
        const solid = this.#untouched.intersect(square);
        this.#plots.push({ solid, soil: solid, grass: grass.intersect(square) });
      }
    }
  }

  /** What is left to stand on. */
  get solids(): Area[] {
    return this.#plots.map((plot) => plot.solid);
  }

  /** Returns whether there was anything to dig. */
  dig({ x, y }: Point, radius: number): boolean {
    const toPlace = Matrix.IDENTITY.translate(x, y);
    const bite = BITE.transform(toPlace.scale(radius));
    if (!this.#plots.some((plot) => plot.solid.intersects(bite))) return false;

    // The soil is bitten a little wider, so that a dark rim shows around each tunnel.
    const wider = BITE.transform(toPlace.scale(radius + 4));
    for (const plot of this.#plots) {
      plot.solid = plot.solid.subtract(bite);
      plot.soil = plot.soil.subtract(wider);
      plot.grass = plot.grass.subtract(bite);
    }
    return true;
  }

  render(g: Graphics): void {
    g.color = CAVE;
    g.fill(this.#untouched, this.texture);
    g.color = Color.WHITE;
    for (const { solid, soil, grass } of this.#plots) {
      g.fill(solid, RIM);
      g.fill(soil, this.texture);
      g.translate(0, 3);
      g.fill(grass, ROOTS);
      g.translate(0, -3);
      g.fill(grass, GRASS);
    }
  }
}
