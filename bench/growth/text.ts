import {
  Font,
  type FontOptions,
  Game,
  type Graphics,
  OutlinePainter,
  TextSprite,
  type UnicodeRenderer,
} from "@leveret/engine";
import type { GrowthCase, Scene } from "./case.ts";

function lineOf(number: number): string {
  return `${number}: The quick brown hare jumps over the lazy hound.`;
}

function linesOf(count: number): string[] {
  return Array.from({ length: count }, (_, i) => lineOf(i));
}

/** `build` fills the world, and may return what to do before each frame. */
async function sceneOf(options: FontOptions, build: (game: Game, font: Font) => void | (() => void)): Promise<Scene> {
  const game = await Game.create({ headless: true, width: 400, height: 300 });
  const font = await Font.default(options);
  const beforeFrame = build(game, font);
  return {
    run() {
      beforeFrame?.();
      game.step();
    },
    rest: () => game.graphics.device.queue.onSubmittedWorkDone(),
    destroy() {
      font.destroy();
      game.destroy();
    },
  };
}

function drawnText(work: string, textOf: (lines: string[]) => string | string[]): GrowthCase {
  return {
    work,
    unit: "lines",
    size: 1000,
    prepare: (count) =>
      sceneOf({ size: 16, painter: new OutlinePainter() }, (game, font) => {
        const text = textOf(linesOf(count));
        const top = -font.heightOf(text) / 2;
        game.world.camera.rotation = 0.3;
        game.world.add({ render: (g) => font.render(g, text, 0, top, "center") });
      }),
  };
}

/** Both scenes draw 600 glyphs, so their times compare the cost of one. */
function largeGlyphs(work: string, fontSize: number): GrowthCase {
  return {
    work,
    unit: "different glyphs",
    size: 60,
    prepare: (count) =>
      sceneOf({ size: fontSize }, (game, font) => {
        const { font: face } = font.fontRenderer as UnicodeRenderer;
        const characters = Array.from({ length: 0x2000 }, (_, code) => String.fromCodePoint(code));
        const letters = characters.filter((char) => /\p{L}/u.test(char) && face.canDisplay(char));
        const render = (g: Graphics) => {
          // The rasteriser would take long over so many large glyphs, so they are drawn on few pixels.
          g.clip({ x: 0, y: 0, width: 40, height: 40 });
          for (let i = 0; i < 600; i++) font.render(g, letters[i % count * (600 / count)], 0, -fontSize / 2);
        };
        game.world.add({ render });
      }),
  };
}

export const cases: GrowthCase[] = [
  {
    work: "A frame of a long TextSprite",
    unit: "lines",
    size: 1000,
    prepare: (count) =>
      sceneOf({ size: 16 }, (game, font) => {
        game.world.add(new TextSprite(font, linesOf(count).join("\n"), { wrapWidth: 300, align: "right" }));
      }),
  },
  drawnText("A frame of a long string, turned", (lines) => lines.join("\n")),
  drawnText("A frame of a long array, turned", (lines) => lines),
  {
    work: "A frame of one very long line",
    unit: "characters",
    size: 20_000,
    prepare: (count) =>
      sceneOf({ size: 16 }, (game, font) => {
        game.world.add(new TextSprite(font, "The quick hare hops ".repeat(count / 20)));
      }),
  },
  {
    work: "Adding a line to a TextSprite, and a frame",
    unit: "lines",
    size: 500,
    prepare: (count) =>
      sceneOf({ size: 16 }, (game, font) => {
        const log = new TextSprite(font, linesOf(count).join("\n"), { wrapWidth: 300 });
        game.world.add(log);
        return () => log.text += `\n${lineOf(count++)}`;
      }),
  },
  largeGlyphs("600 glyphs of 150 pixels", 150),
  largeGlyphs("600 glyphs of 200 pixels, as shapes", 200),
];
