import { assert, assertEquals } from "@std/assert";
import {
  Color,
  FillPainter,
  Font,
  GradientPainter,
  Matrix,
  OutlinePainter,
  Random,
  ShadowPainter,
  Sprite,
  TextSprite,
} from "@leveret/engine";
import { assertPicture, CLEAR, draw, frame, headless, pixelAt, solid } from "../support/drawing.ts";

const BACKGROUND = new Color(0.2, 0.6, 1);
const BACKGROUND_BYTES = [51, 153, 255, 255];
const GOLD = Color.parse("gold");
/** Each layer of the opaque picture is rounded to 8 bits, and so is each of the translucent one. */
const ROUNDING = 3;

const PAINTERS = {
  plain: new FillPainter(),
  outline: new OutlinePainter({ width: 3 }),
  hairline: new OutlinePainter({ width: 0.6, color: Color.parse("red") }),
  glow: new ShadowPainter(
    { x: -3, y: 4, blur: 2, color: new Color(0.5, 0, 0, 0.8) },
    new OutlinePainter({ width: 1.5 }, new GradientPainter(Color.WHITE, Color.parse("green"))),
  ),
};

/** Draws on the background in a colour. */
function drawIn(game, color, render) {
  return draw(game, (g) => {
    g.color = BACKGROUND;
    g.cover();
    g.color = color;
    render(g);
  });
}

/** The background, mixed with as much of an opaque picture as `alpha` says. */
function weakened(opaque, alpha) {
  return (x, y) => pixelAt(opaque, x, y).map((value, i) => value * alpha + BACKGROUND_BYTES[i] * (1 - alpha));
}

async function assertFades(game, name, render, tolerance = ROUNDING) {
  const opaque = await drawIn(game, GOLD, render);
  const faded = await drawIn(game, GOLD.withAlpha(0.6), render);
  assert(opaque.data.some((value, i) => value !== BACKGROUND_BYTES[i % 4]), `${name} shows nothing`);
  let worst = 0;
  opaque.data.forEach((value, i) => {
    worst = Math.max(worst, Math.abs(faded.data[i] - (value * 0.6 + BACKGROUND_BYTES[i % 4] * 0.4)));
  });
  assert(worst <= tolerance, `${name} is off by ${worst}`);
}

Deno.test("upright translucent text is the opaque picture at that strength, in one draw call", async () => {
  using game = await headless(160, 90);
  const random = new Random(1);
  for (const [name, painter] of Object.entries(PAINTERS)) {
    for (let round = 0; round < 8; round++) {
      const transform = round === 7 ? Matrix.IDENTITY.rotate(0.2) : undefined;
      const options = { size: random.pick([11, 20, 50]), tracking: random.pick([0, -0.2]), italic: round % 3 === 0 };
      using font = await Font.default({ ...options, transform, painter });
      font.spacing = random.pick([1, 0.5, -0.6]);
      const zoom = random.pick([1, 0.7, 1.6]);
      const x = random.range(-20, 20);
      const y = random.range(0, 20);
      await assertFades(game, `${name} ${round}`, (g) => {
        g.scale(zoom);
        font.render(g, "Wyj 1074\nAVfjord e\u0301\n\ngT_j", x, y);
      });
      assertEquals(game.graphics.stats.drawCalls, 1);
    }
  }
});

Deno.test("translucent text that is turned, mirrored, stretched, huge or ruled is the opaque picture too", async () => {
  using game = await headless(161, 121, { pixelRatio: 1.5 });
  const views = {
    still: Matrix.IDENTITY,
    turned: Matrix.IDENTITY.rotate(0.4),
    mirrored: Matrix.IDENTITY.scale(-1, 1),
    stretched: Matrix.IDENTITY.scale(1.7, 0.8),
    large: Matrix.IDENTITY.scale(7),
    huge: Matrix.IDENTITY.rotate(-0.2).scale(20),
  };
  for (const [name, painter] of Object.entries(PAINTERS).slice(0, 3)) {
    for (const style of [{}, { tracking: -0.2 }, { underline: true, strikethrough: true }]) {
      using font = await Font.default({ ...style, size: 20, painter });
      for (const [viewName, view] of Object.entries(views)) {
        await assertFades(game, `${name} ${JSON.stringify(style)} ${viewName}`, (g) => {
          g.translate(80.3, 60.2);
          g.transform(view);
          font.render(g, "Hgj4\nrft", 0, -16, "center");
        });
      }
    }
  }
});

Deno.test("joined letters and colour emoji fade as one with their neighbours, in any tint", async () => {
  using game = await headless(160, 60);
  const fallbacks = ["Noto Color Emoji", "DejaVu Sans"];
  using plain = await Font.default({ size: 30, fallbacks });
  await assertFades(game, "Arabic", (g) => plain.render(g, "سلام عليكم", 3.3, 4));
  using outlined = await Font.default({ size: 30, tracking: -0.3, fallbacks, painter: PAINTERS.outline });
  const render = (g) => outlined.render(g, "a🔴b🔴", 5, 4);
  await drawIn(game, new Color(0, 0, 1, 0.5), render);
  await assertFades(game, "emoji", render);
});

Deno.test("text fades as one by its own opacity, by its colour and by its parent's", async () => {
  using game = await headless(120, 50);
  using font = await Font.default({ size: 30, painter: PAINTERS.outline });
  const label = new TextSprite(font, "HIH 44");
  const parent = new Sprite(solid(CLEAR));
  parent.addChild(label);
  const backdrop = {
    render(g) {
      g.push();
      g.color = BACKGROUND;
      g.cover();
      g.pop();
    },
  };
  game.world.add(backdrop, parent);
  const opaque = await frame(game);
  label.opacity = 0.5;
  assertPicture(await frame(game), weakened(opaque, 0.5), ROUNDING);
  label.opacity = 1;
  label.color = Color.WHITE.withAlpha(0.5);
  parent.opacity = 0.5;
  assertPicture(await frame(game), weakened(opaque, 0.25), ROUNDING);
});

Deno.test("hundreds of moving numbers fade in one draw call, from pictures that stop growing", async () => {
  using game = await headless(400, 300);
  using font = await Font.default({ size: 16, painter: PAINTERS.outline });
  const random = new Random(2);
  const drawCrowd = () =>
    drawIn(game, GOLD.withAlpha(0.5), (g) => {
      for (let i = 0; i < 500; i++) font.render(g, `${random.integer(100, 9999)}`, random.range(0, 360), i % 280);
    });
  for (let i = 0; i < 8; i++) await drawCrowd();
  const { textureBytes } = game.graphics.stats;
  for (let i = 0; i < 12; i++) await drawCrowd();
  assertEquals(game.graphics.stats.drawCalls, 1);
  assertEquals(game.graphics.stats.textureBytes, textureBytes);
});

Deno.test("a crowd of turned or underlined texts fades in one draw call, and differs only at edges", async () => {
  using game = await headless(480, 400);
  for (const underline of [false, true]) {
    using font = await Font.default({ size: 26, underline, painter: PAINTERS.outline });
    const render = (g) => {
      for (let i = 0; i < 48; i++) {
        g.push();
        g.translate(40 + i % 6 * 80, 25 + Math.floor(i / 6) * 50);
        g.rotate(underline ? 0 : (i - 24.5) / 80);
        font.render(g, `${100 + i * 17}`, 0, -15, "center");
        g.pop();
      }
    };
    const opaque = await drawIn(game, GOLD, render);
    await drawIn(game, GOLD.withAlpha(0.6), render);
    const faded = await drawIn(game, GOLD.withAlpha(0.6), render);
    assertEquals(game.graphics.stats.drawCalls, 1);
    const expected = weakened(opaque, 0.6);
    const isFlat = (x, y) =>
      [[-1, 0], [1, 0], [0, -1], [0, 1]].every(([dx, dy]) =>
        `${pixelAt(opaque, x + dx, y + dy)}` === `${pixelAt(opaque, x, y)}`
      );
    assertPicture(faded, (x, y) => isFlat(x, y) ? expected(x, y) : null, 8);
    assertPicture(faded, expected, 90);
  }
});

Deno.test("a crowd of numbers that grow as they fade takes a quad each, until it thins out", async () => {
  using game = await headless(400, 300);
  using font = await Font.default({ size: 12, painter: PAINTERS.outline });
  const random = new Random(3);
  const drawCrowd = (g) => {
    for (let i = 0; i < 100; i++) {
      g.push();
      g.translate(random.range(0, 340), random.range(0, 270));
      g.scale(random.range(1, 1.3));
      font.render(g, `${1000 + i * 7}`);
      g.pop();
    }
  };
  for (let i = 0; i < 4; i++) await drawIn(game, GOLD.withAlpha(0.5), drawCrowd);
  assertEquals(game.graphics.stats.drawCalls, 1);
  assert(game.graphics.stats.quads < 200);

  const drawOne = (g) => (g.scale(2), font.render(g, "1234", 5, 5));
  await drawIn(game, GOLD.withAlpha(0.5), drawOne);
  await assertFades(game, "one number", drawOne);
});
