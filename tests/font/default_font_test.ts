// The default font is stored without its hints, and is read without opentype.js. None of that may show.

import { assertEquals } from "@std/assert";
import { Typeface } from "@leveret/engine";
// deno-lint-ignore no-import-prefix -- the original stays out of the package's imports
import roboto from "npm:@expo-google-fonts/roboto@0.4.3/package.json" with { type: "json" };

Deno.test("the default font has the outlines, measures and shaping of Roboto's own file", async () => {
  const file = import.meta.resolve(`npm:${roboto.name}@${roboto.version}/400Regular/Roboto_400Regular.ttf`);
  const faces = [await Typeface.default(), await Typeface.load(new URL(file))];
  const same = (measure, what?) => assertEquals(measure(faces[0]), measure(faces[1]), what);

  same((face) => [face.family, face.fontName, face.psName, face.numGlyphs, face.lineMetrics, face.maxCharBounds]);
  for (let id = 0; id < faces[1].numGlyphs; id++) {
    same((face) => face.createGlyphVector([id]).outline().toSvg(), `Glyph ${id}`);
  }
  // In the last three, the marks are placed by the glyphs' boxes.
  for (
    const text of ["AVATAR office fjord", "x\u0301q\u0323\u0303 Ωμέγα Жук", "ש\u0301\u05b8", "ก\u0301\u0e34", "ب\u0323"]
  ) {
    same((face) => face.layoutGlyphVector(text).glyphs, text);
  }
});
