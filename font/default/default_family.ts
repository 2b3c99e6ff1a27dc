// The font that ships with the engine. opentype.js has read its names and measures beforehand, in
// tools/default_font.ts, so a game with no other font does not load that library.

import { inflate } from "../../core/io/inflate.ts";
import { Face } from "../face/face.ts";
import type { Family } from "../face/family.ts";
import { tablesOfFaces } from "../face/sfnt.ts";
import { outlineOf } from "./glyf.ts";
import { BYTE_LENGTH, GZIP_IN_BASE64, INFO } from "./roboto.ts";

/** All who want the face share it for as long as anyone holds it. */
let shared: WeakRef<Face> | undefined;

export async function defaultFamily(): Promise<Family> {
  const bytes = await inflate(Uint8Array.fromBase64(GZIP_IN_BASE64), "gzip", BYTE_LENGTH);
  const [tables] = tablesOfFaces(bytes, "the default font");
  const face = shared?.deref() ?? new Face(tables, { ...INFO, outline: (id) => outlineOf(tables, id) });
  shared = new WeakRef(face);
  return { face: () => face };
}
