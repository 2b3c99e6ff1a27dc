// deno-lint-ignore-file no-import-prefix -- peers stay out of the package's imports
import { Polygon, System } from "npm:check2d@9.36.4";
import polygonClipping from "npm:polygon-clipping@0.15.7";
import { CollisionSpace, Geometry, Random } from "@leveret/engine";
import { STAR } from "../scenes.ts";
import { raceAnswers } from "./race.ts";

const starPoints = () => STAR.map(([x, y]) => ({ x, y }));
const base = new Geometry(STAR);
const random = new Random(1);
const poses = Array.from(
  { length: 5000 },
  () => [random.range(-40, 40), random.range(-40, 40), random.range(0, 6), random.range(0, 6)],
);

{
  const a = new Geometry(base);
  const b = new Geometry(base);
  const system = new System();
  const p = new Polygon({ x: 0, y: 0 }, starPoints());
  const q = new Polygon({ x: 0, y: 0 }, starPoints());
  system.insert(p);
  system.insert(q);
  raceAnswers("5,000 concave pairs, moved and then tested", "check2d", () =>
    poses.filter(([x, y, one, other]) => {
      a.apply(0, 0, one, 1, 1);
      b.apply(x, y, other, 1, 1);
      return a.intersects(b);
    }).length, () =>
    poses.filter(([x, y, one, other]) => {
      p.setAngle(one, false).updateBody();
      q.setPosition(x, y, false).setAngle(other, false).updateBody();
      return system.checkCollision(p, q);
    }).length, { target: 5 });
}

{
  const pairs = poses.slice(0, 1000).map(([x, y, one, other]) =>
    [[0, 0, one], [x / 2, y / 2, other]].map(([x, y, theta]) => {
      const geometry = new Geometry(base);
      geometry.apply(x, y, theta, 1, 1);
      return { geometry, rings: geometry.shape.flatten() as [number, number][][] };
    })
  );
  raceAnswers(
    "1,000 intersections",
    "polygon-clipping",
    () => pairs.filter(([a, b]) => !a.geometry.intersection(b.geometry).isEmpty).length,
    () => pairs.filter(([a, b]) => polygonClipping.intersection(a.rings, b.rings).length > 0).length,
  );
}

/** Stars that drift and turn, one to every 100×100 pixels. */
function crowd(
  count: number,
): (frame: number, place: (i: number, x: number, y: number, theta: number) => void) => void {
  const random = new Random(2);
  const side = Math.sqrt(count) * 100;
  const starts = Float64Array.from({ length: count * 2 }, () => random.range(0, side));
  return (frame, place) => {
    for (let i = 0; i < count; i++) {
      place(i, starts[i * 2] + frame * (i % 5 - 2), starts[i * 2 + 1] + frame * (i % 7 - 3), i + frame / 20);
    }
  };
}

function ourPairs(count: number): (frame: number) => number {
  const space = new CollisionSpace();
  const move = crowd(count);
  const shapes = Array.from({ length: count }, () => new Geometry(base));
  for (const shape of shapes) space.add(shape);
  return (frame) => {
    move(frame, (i, x, y, theta) => shapes[i].apply(x, y, theta, 1, 1));
    return space.pairs().length;
  };
}

{
  const system = new System();
  const move = crowd(10_000);
  const ours = ourPairs(10_000);
  const bodies = Array.from({ length: 10_000 }, () => system.createPolygon({ x: 0, y: 0 }, starPoints()));
  raceAnswers("All pairs among 10,000 moving shapes", "check2d", ours, (frame) => {
    move(frame, (i, x, y, theta) => bodies[i].setPosition(x, y, false).setAngle(theta, false));
    system.update();
    let count = 0;
    system.checkAll(() => void count++);
    return count / 2;
  }, { target: 5 });
}
