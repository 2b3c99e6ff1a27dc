import { assert, assertEquals } from "@std/assert";
import { Area, Color, Path, Random } from "@leveret/engine";
import { FORM } from "../../geom/internal.ts";
import { meshOf } from "../../gfx/shapes/fill_mesh.ts";
import { stitch } from "../../gfx/shapes/stitch.ts";
import { assertPicture, BLACK, draw, headless, within } from "../support/drawing.ts";

const GLASS = new Color(1, 1, 1, 0.5);
const GREY = [127.5, 127.5, 127.5, 255];
const CELL = 100;
const CELLS_ACROSS = 8;

function randomLine(random, curved) {
  const point = () => [random.range(-35, 35), random.range(-35, 35)];
  const path = new Path().moveTo(...point());
  for (let left = random.integer(2, 5); left > 0; left--) {
    if (curved) path.quadTo(...point(), ...point());
    else path.lineTo(...point());
  }
  return random.next() < 0.3 ? path.closePath() : path;
}

function randomPen(random, dashes) {
  const join = random.pick(["round", "miter", "bevel"]);
  return { width: random.range(2, 24), join, cap: random.pick(["butt", "round", "square"]), dashes };
}

/** Rectangles on a grid, whose corners line up with each other's sides. */
function randomTiles(random) {
  const path = new Path(random.pick(["nonzero", "evenodd"]));
  const steps = (least, most) => random.integer(least, most) * 6;
  for (let i = 0; i < 25; i++) path.append(Path.rectangle(steps(-6, 5), steps(-6, 5), steps(1, 4), steps(1, 4)));
  return path;
}

const DENSE_OVAL = Path.polygon(
  Array.from({ length: 900 }, (_, i) => [40 * Math.cos(i * Math.PI / 450), 30 * Math.sin(i * Math.PI / 450)]),
);

const KINDS = {
  lines: (g, random) => g.stroke(randomLine(random, false), randomPen(random)),
  curves: (g, random) => g.stroke(randomLine(random, true), randomPen(random)),
  dashes: (g, random) => g.stroke(randomLine(random, false), randomPen(random, [9, 3])),
  areas: (g, random) => g.fill(Area.stroke(randomLine(random, false), randomPen(random))),
  tiles: (g, random) => g.fill(randomTiles(random)),
  oval: (g) => g.fill(DENSE_OVAL),
};

Deno.test("random strokes and fills cover no pixel twice, however they are turned, zoomed and mirrored", async () => {
  for (const antialias of [true, false]) {
    using game = await headless(CELL * CELLS_ACROSS, CELL * CELLS_ACROSS, { antialias });
    const random = new Random(antialias ? 3 : 4);
    for (const [name, drawOne] of [...Object.entries(KINDS), ...Object.entries(KINDS)]) {
      const { data } = await draw(game, (g) => {
        g.color = GLASS;
        for (let i = 0; i < CELLS_ACROSS ** 2; i++) {
          const x = i % CELLS_ACROSS * CELL;
          const y = Math.floor(i / CELLS_ACROSS) * CELL;
          const zoom = random.pick([0.2, 0.6, 1, 1.7, 4]);
          g.push();
          g.clip({ x, y, width: CELL, height: CELL });
          g.translate(x + CELL / 2 + random.next(), y + CELL / 2 + random.next());
          g.rotate(random.range(0, 7));
          g.scale(zoom, zoom * random.pick([1, -1]));
          drawOne(g, random);
          g.pop();
        }
      });
      let brightest = 0;
      for (let i = 0; i < data.length; i += 4) brightest = Math.max(brightest, data[i]);
      assertEquals(brightest, 128, `${name}, antialias: ${antialias}`);
    }
  }
});

Deno.test("no crack opens between a row of holes that line up", async () => {
  const sieve = new Path("evenodd").append(Path.rectangle(-400, -400, 800, 800));
  const lines = [-300, -290, -60, 150, 300];
  for (const x of lines) {
    for (const y of lines) sieve.append(Path.rectangle(x, y, 4, 4));
  }
  const isNearHole = (value) => lines.some((line) => value > line - 1 && value < line + 5);
  using game = await headless(480);
  for (const angle of [0.1, 0.45, 1.3, 2.2]) {
    const pixels = await draw(game, (g) => {
      g.translate(240, 240);
      g.rotate(angle);
      g.fill(sieve, GLASS);
    });
    assertPicture(pixels, (x, y) => {
      const u = (x - 239.5) * Math.cos(angle) + (y - 239.5) * Math.sin(angle);
      const v = (y - 239.5) * Math.cos(angle) - (x - 239.5) * Math.sin(angle);
      return isNearHole(u) && isNearHole(v) ? null : GREY;
    }, 1);
  }
});

Deno.test("the mesh of tiles has the area of the tiles, and no corner in the middle of a side", () => {
  const random = new Random(8);
  for (let round = 0; round < 300; round++) {
    const tiles = randomTiles(random);
    const { points, quads } = meshOf(tiles[FORM].figure(0));
    const vertices = Array.from({ length: points.length / 2 }, (_, i) => ({ x: points[i * 2], y: points[i * 2 + 1] }));
    const cross = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
    const isOn = (a, b, p) => cross(a, b, p) === 0 && (a.x - p.x) * (b.x - p.x) + (a.y - p.y) * (b.y - p.y) < 0;
    let area = 0;
    for (let i = 0; i < quads.length; i += 4) {
      for (const corners of [[0, 1, 2], [2, 1, 3]]) {
        const [a, b, c] = corners.map((corner) => vertices[quads[i + corner]]);
        assert(cross(a, b, c) >= 0);
        assert(!vertices.some((p) => isOn(a, b, p) || isOn(b, c, p) || isOn(c, a, p)), tiles.toSvg());
        area += cross(a, b, c) / 2;
      }
    }
    assertEquals(area, Area.from(tiles).area);
  }
});

Deno.test("sides that overlap without a common end are split at each other's corners", () => {
  const above = [0, 0, 5, -5, 10, 0];
  const below = [4, 0, 14, 0, 9, 5];
  assertEquals(stitch([...above, ...below]).triangles.length / 3, 4);
});

Deno.test("a fill is right where Clipper2 returns a ring that crosses itself", async () => {
  const boxes = [[-18, -6, 18, 6], [-12, 0, 6, 6], [-30, -18, 12, 24], [-24, 0, 24, 24], [-6, -24, 24, 18], [
    -30,
    -18,
    24,
    18,
  ]];
  const tiles = boxes.reduce((path, box) => path.append(Path.rectangle(...box)), new Path("evenodd"));
  using game = await headless(100);
  const pixels = await draw(game, (g) => {
    g.translate(50, 50);
    g.fill(tiles, GLASS);
  });
  assertPicture(
    pixels,
    (x, y) => boxes.filter((box) => within(x - 50, y - 50, ...box)).length % 2 === 1 ? GREY : BLACK,
    1,
  );
});

Deno.test("stars with five, seven and sixty points cover what they enclose once, also if they cross themselves", async () => {
  using game = await headless(64, 64, { antialias: false });
  for (const [corners, laps, inner] of [[10, 1, 12], [7, 1, 14], [120, 1, 25], [5, 2, 30], [7, 3, 30]]) {
    const vertices = Array.from({ length: corners }, (_, i) => {
      const angle = 0.1 + 2 * Math.PI * laps * i / corners;
      const radius = i % 2 === 0 ? 30 : inner;
      return [32 + radius * Math.cos(angle), 32 + radius * Math.sin(angle)];
    });
    for (const star of [Path.polygon(vertices), Path.polygon(vertices.toReversed())]) {
      const pixels = await draw(game, (g) => g.fill(star, GLASS));
      assertPicture(pixels, (x, y) => {
        const around = [[0.48, 0.48], [0.52, 0.48], [0.48, 0.52], [0.52, 0.52]];
        const inside = around.filter(([dx, dy]) => star.contains(x + dx, y + dy)).length;
        return inside === 4 ? GREY : inside === 0 ? BLACK : null;
      }, 1);
    }
  }
});

Deno.test("a path that is stroked with one pen after another shows each as a new path would", async () => {
  using game = await headless(48);
  const make = () => Path.fromSvg("M8 36L24 10L40 36");
  const kept = make();
  const dashes = [6, 3];
  const changes = [{}, { width: 6 }, { miterLimit: 1 }, { join: "round" }, { cap: "square" }, { dashes: [2, 9] }];
  let pen = {};
  for (const change of [...changes, { dashOffset: 4 }, { dashes }, { cap: "butt" }, {}]) {
    pen = { ...pen, ...change };
    dashes[0]++;
    assertEquals(
      await draw(game, (g) => g.stroke(kept, pen)).then(({ data }) => data),
      (await draw(game, (g) => g.stroke(make(), pen))).data,
    );
  }
});
