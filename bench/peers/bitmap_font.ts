import { type Font, type Game, Image } from "@leveret/engine";
import { PIXI, pixiTexture } from "./pixi.ts";

const CELL = 16;

/** The style of a PixiJS bitmap font that has the same glyphs as a font of size 10. */
export async function pixiStyleLike(font: Font, letters: string, game: Game): Promise<PIXI.TextStyle> {
  const sheet = new Image("sheet", letters.length * CELL, CELL);
  const { painter } = game.graphics;
  painter.drawTo(sheet);
  [...letters].forEach((letter, i) => font.render(game.graphics, letter, i * CELL + 1, 0));
  painter.finishDrawing();
  const chars = Object.fromEntries([...letters].map((letter, i) => {
    const xAdvance = font.widthOf(letter);
    const box = { x: i * CELL, y: 0, width: Math.ceil(xAdvance) + 2, height: 12 };
    return [letter, {
      id: letter.charCodeAt(0),
      letter,
      page: 0,
      ...box,
      xOffset: -1,
      yOffset: 0,
      xAdvance,
      kerning: {},
    }];
  }));
  // PixiJS takes premultiplied pixels, and the glyphs are white.
  const pixels = await sheet.pixels();
  pixels.data.forEach((_, i) => pixels.data[i] = pixels.data[i | 3]);
  const data = {
    pages: [{ id: 0, file: "" }],
    chars,
    fontSize: 10,
    lineHeight: 12,
    baseLineOffset: 0,
    fontFamily: "bench",
  };
  PIXI.Cache.set("bench-bitmap", new PIXI.BitmapFont({ data, textures: [pixiTexture(pixels)] }));
  return new PIXI.TextStyle({ fontFamily: "bench", fontSize: 10, fill: "white" });
}
