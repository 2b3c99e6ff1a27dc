import { encodePng, Font } from "@leveret/engine";
import { makePixels, noise } from "./drawing.ts";
import { tempFolder } from "./files.ts";

/** A bitmap font of bars: "A" and "B", which kern, a soft hyphen, and a "C" that lies far from its pen. */
export async function barFont() {
  using folder = tempFolder({ "bars.png": encodePng(makePixels(8, 8, noise)) });
  const descriptor = `info size=8
common lineHeight=8 base=8
page id=0 file=bars.png
char id=65 x=0 y=0 width=3 height=7 xoffset=0 yoffset=0 xadvance=6
char id=66 x=3 y=0 width=2 height=5 xoffset=1 yoffset=2 xadvance=5
char id=67 x=0 y=0 width=8 height=8 xoffset=-300 yoffset=60 xadvance=4
char id=173 x=5 y=0 width=2 height=1 xoffset=0 yoffset=4 xadvance=3
kerning first=65 second=66 amount=-2`;
  return await Font.load(folder.write("bars.fnt", descriptor));
}
