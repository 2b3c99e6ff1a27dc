import { viewOf } from "../../core/io/bytes.ts";
import { installedFiles, withFile } from "./font_folders.ts";
import { directories, type ReadAt } from "./sfnt.ts";

/** A face of an installed font file. */
export interface InstalledFace {
  readonly path: string;
  readonly index: number;
  /** The family's names, in all their languages. The first is the usual one. */
  readonly families: readonly string[];
  /** Its full and PostScript names. */
  readonly names: readonly string[];
  readonly weight: number;
  /** How far it is from the normal width. */
  readonly stretch: number;
  readonly italic: boolean;
}

/** The families that stand for each logical name, best first, on Linux, macOS and Windows. */
const SANS = ["DejaVu Sans", "Noto Sans", "Liberation Sans", "Arial", "Helvetica", "Segoe UI"];
const MONO = ["DejaVu Sans Mono", "Noto Sans Mono", "Liberation Mono", "Menlo", "Consolas", "Courier New"];
export const LOGICAL_FAMILIES: Readonly<Record<string, readonly string[]>> = {
  Dialog: SANS,
  SansSerif: SANS,
  Serif: ["DejaVu Serif", "Noto Serif", "Liberation Serif", "Times New Roman", "Times", "Georgia"],
  Monospaced: MONO,
  DialogInput: MONO,
};

/** Reads only the names and styles of each file. Parsing hundreds of fonts whole would take seconds. */
export function installedFaces(): InstalledFace[] {
  return installedFiles().flatMap((path) => {
    try {
      return withFile(
        path,
        (read) => directories(read, path).map((directory, index) => ({ path, index, ...describe(read, directory) })),
      );
    } catch {
      // One damaged file must not hide the other fonts.
      return [];
    }
  });
}

/** The faces of a family, or a face by its own name followed by those of its family. Letter case does not matter. */
export function findFaces(
  faces: readonly InstalledFace[],
  name: string,
): { named?: InstalledFace; family: InstalledFace[] } | undefined {
  const has = (names: readonly string[], wanted: string) =>
    names.some((each) => each.toLowerCase() === wanted.toLowerCase());
  const familyOf = (wanted: string) => faces.filter((face) => has(face.families, wanted));
  if (familyOf(name).length > 0) return { family: familyOf(name) };
  const named = faces.find((face) => has(face.names, name));
  return named && { named, family: familyOf(named.families[0]) };
}

/** The nearest face to a style. */
export function chooseFace(family: readonly InstalledFace[], weight: number, italic: boolean): InstalledFace {
  const distance = (face: InstalledFace) =>
    face.stretch * 1e4 + (face.italic === italic ? 0 : face.italic ? 3000 : 1000) + Math.abs(face.weight - weight);
  return family.reduce((best, face) => distance(face) < distance(best) ? face : best);
}

function describe(read: ReadAt, directory: Map<string, [number, number]>): Omit<InstalledFace, "path" | "index"> {
  const table = read(...directory.get("name")!);
  const view = viewOf(table);
  const byId: string[][] = [];
  for (let i = 0, at = 6; i < view.getUint16(2); i++, at += 12) {
    const [platform, , language, id, length, offset] = [0, 2, 4, 6, 8, 10].map((field) => view.getUint16(at + field));
    if (![1, 4, 6, 16].includes(id)) continue;
    const start = view.getUint16(4) + offset;
    const text = new TextDecoder(platform === 1 ? "macintosh" : "utf-16be").decode(
      table.subarray(start, start + length),
    );
    (byId[id] ??= [])[language === 0x409 ? "unshift" : "push"](text);
  }
  const style = viewOf(read(directory.get("head")![0] + 44, 2)).getUint16(0);
  const os2 = directory.get("OS/2");
  const classes = os2 && viewOf(read(os2[0] + 4, 4));
  return {
    families: [...byId[1], ...byId[16] ?? []],
    names: [...byId[4] ?? [], ...byId[6] ?? []],
    weight: classes?.getUint16(0) ?? (style & 1 ? 700 : 400),
    stretch: Math.abs((classes?.getUint16(2) ?? 5) - 5),
    italic: (style & 2) !== 0,
  };
}
