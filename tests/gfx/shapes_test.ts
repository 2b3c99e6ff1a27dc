import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { Area, CollisionView, Color, Path, Random } from "@leveret/engine";
import {
  assertPicture,
  assertPixel,
  BLACK,
  BLUE,
  draw,
  GREEN,
  headless,
  makeImage,
  noise,
  RED,
  solid,
  WHITE,
  within,
} from "../support/drawing.ts";
import { box, encloses, placed, randomShape } from "../support/shapes.ts";

const GLASS = new Color(1, 1, 1, 0.5);
const GREY = [127.5, 127.5, 127.5, 255];
const reds = ({ data }) => data.filter((_, i) => i % 4 === 0);

/** Whether a pixel is wholly inside or wholly outside, or null if an edge may cross it. */
function covered(inside, x, y) {
  const samples = Array.from(
    { length: 81 },
    (_, i) => inside(x - 0.26 + i % 9 * 0.19, y - 0.27 + Math.floor(i / 9) * 0.19),
  );
  return samples.every((sample) => sample === samples[0]) ? samples[0] : null;
}

Deno.test("a translucent fill honours both rules and overlapping holes, and covers each pixel once", async () => {
  using game = await headless(40);
  for (const data of ["M20 2L31 36L2 15H38L9 36Z", "M2 2H38V38H2ZM8 8V24H24V8ZM16 16V32H32V16Z"]) {
    for (const rule of ["nonzero", "evenodd"]) {
      const path = Path.fromSvg(data, rule);
      assertPicture(await draw(game, (g) => g.fill(path, GLASS)), (x, y) => {
        const inside = covered((u, v) => encloses(path, u, v), x, y);
        return inside === null ? null : inside ? GREY : BLACK;
      }, 1);
    }
  }
});

Deno.test("a placed geometry is filled where it collides", async () => {
  using game = await headless(64, 64, { antialias: false });
  const random = new Random(1);
  for (let i = 0; i < 15; i++) {
    const geometry = placed(randomShape(random), 32, 30, i, random.pick([-1.1, 0.7]), 0.9);
    const pixels = reds(await draw(game, (g) => g.fill(geometry)));
    const wrong = pixels.filter((red, k) => red !== 255 * geometry.contains(k % 64 + 0.5, (k >> 6) + 0.5));
    assert(wrong.length <= 8, `${wrong.length} pixels differ`);
  }
});

Deno.test("a translucent stroke covers each pixel once, at joins and crossings", async () => {
  using game = await headless(40);
  const path = Path.fromSvg("M4 20H32V8H18V36");
  const pixels = await draw(game, (g) => g.stroke(path, { width: 4, paint: GLASS }));
  const bars = [[4, 18, 30, 4], [30, 6, 4, 16], [16, 6, 18, 4], [16, 6, 4, 30]];
  assertPicture(pixels, (x, y) => bars.some((bar) => within(x, y, ...bar)) ? GREY : BLACK, 1);
});

Deno.test("edges are smooth unless antialias is off, and stay round under zoom", async () => {
  const circle = Path.circle(0, 0, 1);
  for (const antialias of [true, false]) {
    using game = await headless(200, 200, { antialias });
    for (const zoom of [5, 90]) {
      const values = reds(await draw(game, (g) => (g.translate(100, 100), g.scale(zoom), g.fill(circle))));
      assertEquals(values.some((red) => red > 0 && red < 255), antialias);
      assertAlmostEquals(Math.sqrt(values.reduce((sum, red) => sum + red / 255, 0) / Math.PI), zoom, 0.12);
    }
  }
});

Deno.test("an image repeats across a shape, however far the camera is", async () => {
  using game = await headless(24);
  const tile = makeImage(9, 9, noise).region(2, 1, 5, 3);
  const far = 15e7;
  const pixels = await draw(game, (g) => (g.translate(12 - far, 12), g.fill(box(far - 8, -8, 16, 16), tile)));
  assertPicture(pixels, (x, y) => within(x, y, 4, 4, 16, 16) ? noise(2 + (x + 3) % 5, 1 + y % 3) : BLACK, 1);
  assertThrows(() => game.graphics.fill(box(0, 0, 1, 1), "red"), TypeError, '"red"');
});

Deno.test("shapes and sprites share a draw call, in order, over the last frame's trails", async () => {
  using game = await headless(8, 2);
  await draw(game, (g) => g.cover());
  game.world.background.fill = Color.TRANSPARENT;
  const pixels = await draw(game, (g) => {
    g.color = Color.parse("red");
    g.fill(box(2, 0, 6, 2));
    g.color = Color.WHITE;
    g.draw(solid(GREEN, 4, 2), { x: 6, y: 1 });
    g.fill(box(6, 0, 2, 2), Color.parse("blue"));
    g.fill(Area.EMPTY);
    g.stroke(placed(box(0, 0, 1, 1), 0, 0, 0, 0));
  });
  assertPicture(pixels, (x) => [WHITE, RED, GREEN, BLUE][x >> 1]);
  assertEquals(game.graphics.stats.drawCalls, 1);
});

Deno.test("a changed path is drawn anew, and GPU memory stays flat while shapes churn", async () => {
  using game = await headless(32);
  const path = box(0, 0, 4, 4);
  const memory = [];
  assertPixel(await draw(game, (g) => g.fill(path)), 10, 10, BLACK);
  assertPixel(await draw(game, (g) => g.fill(path.append(box(8, 8, 4, 4)))), 10, 10, WHITE);
  for (let i = 0; i < 40; i++) {
    await draw(
      game,
      (g) => [...Array(10).keys()].forEach((k) => g.stroke(Path.circle(16, 16, 3 + k + i / 40), { width: 2 })),
    );
    memory.push(game.graphics.stats.textureBytes + game.graphics.stats.bufferBytes);
  }
  assertEquals(new Set(memory).size, 1);
});

Deno.test("a collision view outlines each shape with a pen that does not scale", async () => {
  using game = await headless(16);
  const view = new CollisionView([{ geometry: placed(box(0, 0, 1, 1), 2.5, 2.5, 0, 10) }, { geometry: null }]);
  const pixels = await draw(game, (g) => view.render(g));
  assertPicture(
    pixels,
    (x, y) => within(x, y, 3, 3, 9, 9) ? [0, 64, 0, 255] : within(x, y, 2, 2, 11, 11) ? GREEN : BLACK,
    1,
  );
});
