// The parsers of the `sdl` command. Each layer of an archive is a sample of its own, since few changes to compressed bytes
// would reach the next.

import { Buffer } from "node:buffer";
import { unpackDiskImage } from "../../cli/sdl/disk_image.ts";
import { readFromVolume } from "../../cli/sdl/hfs.ts";
import { exportsOf } from "../../cli/sdl/native_code.ts";
import { Reader } from "../../cli/sdl/reader.ts";
import { readFromZip } from "../../cli/zip.ts";
import { MAX_SDL_BYTES } from "../../core/limits.ts";
import { ROOT } from "../support/files.ts";

/** Each takes a file, and gives the one inside it. */
const LAYERS = {
  zip: (bytes) => readFromZip(bytes, "SDL2.dll", MAX_SDL_BYTES, "zip"),
  dmg: (bytes) => unpackDiskImage(bytes, "dmg").bytes,
  hfs: (bytes) => readFromVolume(new Reader(bytes, "hfs", "big"), "SDL2.framework/Versions/A/SDL2"),
  dll: (bytes) => exportsOf(bytes, { os: "windows" }, "dll"),
  dylib: (bytes) => exportsOf(bytes, { os: "darwin" }, "dylib"),
  so: (bytes) => exportsOf(bytes, { os: "linux" }, "so"),
};

export const sdlParser = {
  samples() {
    const [zip, dmg, so] = ["SDL2.zip", "SDL2.dmg", "libSDL2.so"].map((name) => {
      return Deno.readFileSync(`${ROOT}tests/cli/sdl/${name}`);
    });
    const hfs = LAYERS.dmg(dmg);
    return [{ zip }, { dmg }, { hfs }, { dll: LAYERS.zip(zip) }, { dylib: LAYERS.hfs(hfs) }, { so }];
  },
  headers(bytes) {
    const signatures = ["PK\x01\x02", "<data>", "koly", "H+\0\x04", "\0S\0D\0L\0\x32", "PE\0\0", "\xcf\xfa"];
    const places = signatures.map((text) => Buffer.from(bytes).lastIndexOf(text, undefined, "latin1"));
    return [0, bytes.length - 320, bytes.length - 64, ...places.filter((at) => at > 0)];
  },
  async use(loader) {
    LAYERS[loader.reference](await loader.bytes());
  },
};
