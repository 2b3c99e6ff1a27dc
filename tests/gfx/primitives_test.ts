import { assert, assertAlmostEquals, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { Area, Color, Geometry, Gradient, Path, Primitive } from "@leveret/engine";
import { assertPicture, BLACK, BLUE, draw, headless, RED, solid, WHITE, within } from "../support/drawing.ts";
import { box } from "../support/shapes.ts";

const CONCAVE = [[-16, -12], [16, -12], [16, 12], [0, -4], [-16, 12]];

Deno.test("each primitive and its skin cover the shape that they name, and the skin collides so", async () => {
  using game = await headless(40);
  // Each function is below 0 inside, and about the distance from the edge.
  const cases = [
    [
      (p) => p.renderRectangle(32, 24),
      Primitive.rectangle(32, 24),
      (x, y) => Math.max(Math.abs(x) - 16, Math.abs(y) - 12),
    ],
    [
      (p) => p.renderTriangle(32, 24),
      Primitive.triangle(32, 24),
      (x, y) => Math.max(y - 12, (Math.abs(x) * 1.5 - 12 - y) / 1.8),
    ],
    [(p) => p.renderCircle(32, 24), Primitive.circle(32, 24), (x, y) => (Math.hypot(x / 16, y / 12) - 1) * 12],
    [
      (p) => p.renderRegPolygon(3, 32, 32),
      Primitive.regularPolygon(3, 32),
      (x, y) => Math.max(-y - 8, (Math.abs(x) * 1.732 + y - 16) / 2),
    ],
    [
      (p, g) => p.definePolygon(CONCAVE).render(g),
      Primitive.polygon(CONCAVE),
      (x, y) => Math.max(Math.abs(x) - 16, -y - 12, (y + 4 - Math.abs(x)) / 1.4),
    ],
  ];
  for (const [render, skin, distance] of cases) {
    const geometry = new Geometry(skin);
    const expected = (x, y) => {
      const d = distance(x - 19.5, y - 19.5);
      if (Math.abs(d) < 0.8) return null;
      assertEquals(geometry.contains(x - 19.5, y - 19.5), d < 0);
      return d < 0 ? WHITE : BLACK;
    };
    assertPicture(await draw(game, (g) => (g.translate(20, 20), render(g.primitives, g))), expected);
    assertPicture(await draw(game, (g) => g.draw(skin, { x: 20, y: 20 })), expected);
  }
  assertAlmostEquals(Area.from(new Geometry(Primitive.circle(20))).area, 100 * Math.PI, 0.3);
});

Deno.test("sizes default to 1, polygons are cached, and nonsense is refused", async () => {
  using game = await headless(8);
  const { primitives } = game.graphics;
  assertPicture(
    await draw(game, (g) => (g.translate(4, 4), g.scale(4), primitives.renderRectangle())),
    (x, y) => within(x, y, 2, 2, 4, 4) ? WHITE : BLACK,
  );
  assertStrictEquals(primitives.definePolygon(CONCAVE), primitives.definePolygon(structuredClone(CONCAVE)));
  assertEquals(primitives.defineRegularPolygon(5).vertices[0], [0, 0.5]);
  assertThrows(() => primitives.renderRegPolygon(2), RangeError, "sides");
  assertThrows(() => primitives.renderCircle(NaN), RangeError, "NaN");
});

Deno.test("lines have their width, and a path's corner is covered once", async () => {
  using game = await headless(16);
  const pixels = await draw(game, (g) => {
    g.color = new Color(1, 1, 1, 0.5);
    g.primitives.renderLine(1, 0.5, 9, 0.5);
    g.primitives.renderLine({ x: 14, y: 2 }, { x: 14, y: 9 }, 4);
    g.primitives.renderLine(3, 3, 3, 3);
    g.primitives.renderPath([{ x: 1, y: 5 }, { x: 8, y: 5 }, { x: 8, y: 15 }], 2);
  });
  const bars = [[1, 0, 8, 1], [12, 2, 4, 7], [1, 4, 8, 2], [7, 4, 2, 11]];
  assertPicture(pixels, (x, y) => bars.some((bar) => within(x, y, ...bar)) ? [127.5, 127.5, 127.5, 255] : BLACK, 1);
});

Deno.test("gradients follow their stops, in the current coordinates, and do not break a batch", async () => {
  using game = await headless(40, 20);
  const [red, blue] = ["red", "blue"].map((css) => Color.parse(css));
  const clamp = (t) => Math.min(1, Math.max(0, t));
  const pixels = await draw(game, (g) => {
    g.draw(solid(WHITE), { x: 4, y: 4 });
    g.fill(box(0, 0, 20, 10), Gradient.linear({ x: 2, y: 0 }, { x: 18, y: 0 }, [red, blue]));
    g.fill(box(0, 10, 20, 10), Gradient.linear({ x: 0, y: 10 }, { x: 0, y: 20 }, [[0.3, red], [0.3, blue]]));
    g.translate(30, 10);
    g.scale(2);
    g.fill(box(-5, -5, 10, 10), Gradient.radial({ x: 0, y: 0 }, 4, [Color.WHITE, Color.TRANSPARENT]));
  });
  assertPicture(pixels, (x, y) => {
    if (x >= 20) return [...Array(3).fill(255 * clamp(1 - Math.hypot(x - 29.5, y - 9.5) / 8)), 255];
    return y >= 10 ? y < 13 ? RED : BLUE : [255 * clamp((17.5 - x) / 16), 0, 255 * clamp((x - 1.5) / 16), 255];
  }, 1.5);
  assertEquals(game.graphics.stats.drawCalls, 1);
  assertThrows(() => Gradient.radial({ x: 0, y: 0 }, 1, ["red"]), TypeError, "Color");
});

Deno.test("clips nest, work with every way of drawing, and end with pop", async () => {
  using game = await headless(32);
  const ways = [
    (g) => g.cover(),
    (g) => g.painter.wipe(Color.WHITE),
    (g) => g.draw(solid(WHITE, 99), { x: 0, y: 0 }),
    (g) => g.group(() => g.cover()),
  ];
  for (const way of ways) {
    const pixels = await draw(game, (g) => {
      g.push();
      g.translate(16, 16);
      g.clip({ x: -16, y: -16, width: 32, height: 24 });
      g.clip(Path.circle(0, 0, 13));
      g.rotate(Math.PI / 4);
      g.clip({ x: -4, y: -99, width: 99, height: 198 });
      way(g);
      g.clip(Area.EMPTY);
      g.painter.wipe();
      g.pop();
      g.push();
      g.clip(box(0, 30, 32, 2));
      g.fill(box(0, 0, 32, 32), Color.parse("red"));
      g.pop();
    });
    assertPicture(pixels, (x, y) => {
      const d = Math.max(Math.hypot(x - 15.5, y - 15.5) - 13, -4 - (x + y - 31) / Math.SQRT2);
      return y >= 30 ? RED : y >= 24 || d > 0.8 ? BLACK : d < -0.8 ? WHITE : null;
    });
    assert(pixels.data.some((value) => value > 0 && value < 255));
  }
});
