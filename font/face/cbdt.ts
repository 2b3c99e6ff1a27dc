// Where a colour bitmap lies. This build of HarfBuzz gives a CBDT glyph's PNG, but not its measures.

import { viewOf } from "../../core/io/bytes.ts";
import type { Bounds } from "../../core/types.ts";

/** The box of a glyph's largest picture, in ems from its origin with y down. */
export function bitmapBox(cblc: Uint8Array, cbdt: Uint8Array, id: number): Bounds | undefined {
  const view = viewOf(cblc);
  const word = (at: number) => view.getUint16(at);
  const long = (at: number) => view.getUint32(at);
  const strikes = Array.from({ length: Math.min(long(4), 256) }, (_, i) => 8 + i * 48);
  const strike = strikes.reduce((best, at) => cblc[at + 45] > cblc[best + 45] ? at : best);
  const ranges = long(strike);
  const ppem = cblc[strike + 45];
  for (let i = 0, range = ranges; i < long(strike + 8); i++, range += 8) {
    if (id < word(range) || id > word(range + 2)) continue;
    // HarfBuzz reads these two kinds of index alone. The picture starts with its height, width and bearings.
    const index = ranges + long(range + 4);
    const n = id - word(range);
    const at = long(index + 4) + (word(index) === 1 ? long(index + 8 + n * 4) : word(index + 8 + n * 2));
    const metrics = viewOf(cbdt);
    return {
      x: metrics.getInt8(at + 2) / ppem,
      y: -metrics.getInt8(at + 3) / ppem,
      width: cbdt[at + 1] / ppem,
      height: cbdt[at] / ppem,
    };
  }
}
