// Writes font/default/roboto.ts from the package that carries the font. It is a module because a package served from
// JSR has no files beside its code.

// deno-lint-ignore no-import-prefix -- only this tool needs the package
import roboto from "npm:@expo-google-fonts/roboto@0.4.3/package.json" with { type: "json" };
// deno-lint-ignore no-import-prefix -- only this tool needs the package
import { gzipAsync } from "npm:@gfx/zopfli@1.0.15";
import { viewOf } from "../core/io/bytes.ts";
import { ComponentFlag, GLYPH_HEADER_BYTES, glyphBytes } from "../font/default/glyf.ts";
import { readFace } from "../font/face/opentype.ts";
import { assemble, type Tables, tablesOfFaces } from "../font/face/sfnt.ts";

const HINT_TABLES = ["cvt ", "fpgm", "prep", "gasp"];

/** The engine never runs a font's hints, which with the glyphs' boxes are a quarter of this one's download. */
function withoutHints(tables: Tables, glyphCount: number): Tables {
  const glyphs: number[] = [];
  const offsets = new Uint8Array(glyphCount * 2 + 2);
  // For each glyph, its advance and the left of its box.
  const metrics = tables.get("hmtx")!.slice();
  for (let id = 0; id < glyphCount; id++) {
    const glyph = glyphBytes(tables, id).slice();
    // Only HarfBuzz reads a glyph's box, to place marks in a script that the font lacks, whose letters are all glyph 0.
    const isMark = viewOf(metrics).getUint16(id * 4) === 0;
    if (id !== 0 && !isMark) {
      glyph.fill(0, 2, GLYPH_HEADER_BYTES);
      viewOf(metrics).setInt16(id * 4 + 2, 0);
    }
    glyphs.push(...glyphWithoutHints(glyph));
    if (glyphs.length % 2 === 1) glyphs.push(0);
    viewOf(offsets).setUint16(id * 2 + 2, glyphs.length / 2);
  }
  const kept = [...tables].filter(([tag]) => !HINT_TABLES.includes(tag));
  return new Map(kept).set("glyf", new Uint8Array(glyphs)).set("loca", offsets).set("hmtx", metrics);
}

function glyphWithoutHints(glyph: Uint8Array): number[] {
  if (glyph.length === 0) return [];
  const view = viewOf(glyph);
  const contours = view.getInt16(0);
  if (contours >= 0) {
    const hintsAt = GLYPH_HEADER_BYTES + contours * 2;
    return [...glyph.subarray(0, hintsAt), 0, 0, ...glyph.subarray(hintsAt + 2 + view.getUint16(hintsAt))];
  }

  // The hints of a glyph that is made of others follow the last of them.
  let at = GLYPH_HEADER_BYTES;
  let flags: number = ComponentFlag.more;
  while (flags & ComponentFlag.more) {
    flags = view.getUint16(at);
    view.setUint16(at, flags & ~ComponentFlag.hasHints);
    at += flags & ComponentFlag.wideOffsets ? 8 : 6;
  }
  return [...glyph.subarray(0, at)];
}

const file = import.meta.resolve(`npm:${roboto.name}@${roboto.version}/400Regular/Roboto_400Regular.ttf`);
const [tables] = tablesOfFaces(await Deno.readFile(new URL(file)), file);
const info = readFace(tables);
const bytes = assemble(withoutHints(tables, info.glyphCount));
// Zopfli writes ordinary gzip, a twelfth smaller.
const packed = new Uint8Array(await gzipAsync(bytes, { numiterations: 100 }));
await Deno.writeTextFile(
  new URL("../font/default/roboto.ts", import.meta.url),
  `// Roboto Regular, copyright 2011 The Roboto Project Authors, under the SIL Open Font License 1.1: see OFL.txt.
// Written by tools/default_font.ts, which leaves out its hints and most glyphs' boxes.

import type { FaceInfo } from "../face/opentype.ts";

// deno-fmt-ignore
export const INFO: Omit<FaceInfo, "outline"> = ${JSON.stringify(info)};

export const BYTE_LENGTH = ${bytes.length};

export const GZIP_IN_BASE64: string =
  "${packed.toBase64()}";
`,
);
