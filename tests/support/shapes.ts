import * as fc from "fast-check";
import { Geometry, Path, type Random } from "@leveret/engine";

export function star(points: number, outer: number, inner: number) {
  return Array.from({ length: points * 2 }, (_, i): [number, number] => {
    const radius = i % 2 ? inner : outer;
    return [radius * Math.cos(i * Math.PI / points), radius * Math.sin(i * Math.PI / points)];
  });
}

export function placed(shape, x = 0, y = 0, theta = 0, scaleX = 1, scaleY = scaleX) {
  const geometry = new Geometry();
  geometry.set(shape, 0, 0);
  geometry.apply(x, y, theta, scaleX, scaleY);
  return geometry;
}

export function box(x: number, y: number, width: number, height: number) {
  return Path.rectangle(x, y, width, height);
}

/** Corners on a small lattice, so that shared edges, repeated points and crossings are the rule. */
export const latticeVertices = fc.array(fc.tuple(fc.integer({ min: -3, max: 3 }), fc.integer({ min: -3, max: 3 })), {
  minLength: 3,
  maxLength: 8,
});

export const latticePath = fc.tuple(
  fc.array(latticeVertices, { minLength: 1, maxLength: 2 }),
  fc.constantFrom("nonzero", "evenodd"),
)
  .map(([rings, rule]) => rings.reduce((path, ring) => path.append(Path.polygon(ring)), new Path(rule)))
  .map((path) => Object.assign(path, { [fc.toStringMethod]: () => `${path.fillRule} ${path.toSvg()}` }));

/** A convex, concave, curved or holed shape about 40 across. */
export function randomShape(random: Random) {
  return random.pick([
    () => box(-12, -8, random.range(2, 40), random.range(2, 30)),
    () => Path.polygon(star(random.integer(3, 6), 22, random.range(4, 14))),
    () => Path.ellipse(-15, -10, 30, 20),
    () => new Path("evenodd").append(box(-25, -25, 50, 50)).append(box(-18, -18, 36, 36)),
    () => Path.polygon(Array.from({ length: 6 }, () => [random.range(-20, 20), random.range(-20, 20)])),
  ])();
}

/** The winding number of rings around a point, by summing angles. */
export function winding(rings, x: number, y: number) {
  let sum = 0;
  for (const ring of rings) {
    ring.forEach(([x0, y0], i) => {
      const [x1, y1] = ring[(i + 1) % ring.length];
      sum += Math.atan2((x0 - x) * (y1 - y) - (y0 - y) * (x1 - x), (x0 - x) * (x1 - x) + (y0 - y) * (y1 - y));
    });
  }
  return Math.round(sum / (2 * Math.PI));
}

export function encloses(path, x: number, y: number) {
  const count = winding(path.flatten(), x, y);
  return path.fillRule === "evenodd" ? count % 2 !== 0 : count !== 0;
}
