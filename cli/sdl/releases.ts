// SDL's official release for each target, and how to get the library out of it.

import { join } from "node:path";
import { messageOf } from "../../core/check.ts";
import { MAX_SDL_BYTES } from "../../core/limits.ts";
import { readFromZip } from "../zip.ts";
import { unpackDiskImage } from "./disk_image.ts";
import { readFromVolume } from "./hfs.ts";

export interface Release {
  readonly url: string;
  readonly sha256: string;
  extract(archive: Uint8Array, source: string): Uint8Array | Promise<Uint8Array>;
}

const VERSION = "2.32.10";
const DOWNLOADS = `https://github.com/libsdl-org/SDL/releases/download/release-${VERSION}`;
const IN_DISK_IMAGE = "SDL2.framework/Versions/A/SDL2";

/** By system. docs/desktop.md says where the checksums come from. SDL publishes no library for Linux. */
export const RELEASES: Readonly<Record<string, Release | undefined>> = {
  windows: {
    url: `${DOWNLOADS}/SDL2-${VERSION}-win32-x64.zip`,
    sha256: "6cf9706eefd0a4a06dc764007934d428afaf029fabdd408a9e646048c91e18fb",
    extract: (archive, source) => readFromZip(archive, "SDL2.dll", MAX_SDL_BYTES, source),
  },
  darwin: {
    url: `${DOWNLOADS}/SDL2-${VERSION}.dmg`,
    sha256: "4a7ac31640d70214e848f994be8a12849c0f97918a7e6c2e27a40036166d1a7f",
    extract: readFromDiskImage,
  },
};

async function readFromDiskImage(archive: Uint8Array, source: string): Promise<Uint8Array> {
  try {
    return readFromVolume(unpackDiskImage(archive, source), IN_DISK_IMAGE);
  } catch (cause) {
    if (Deno.build.os === "darwin") return await readWithHdiutil(archive);
    const remedy = "run this on a Mac, or copy SDL2.framework out of the image with 7-Zip into the game's folder sdl";
    throw new Error(`${messageOf(cause)}; ${remedy}`, { cause });
  }
}

/** macOS mounts every kind of disk image. */
async function readWithHdiutil(archive: Uint8Array): Promise<Uint8Array> {
  await using cleanUp = new AsyncDisposableStack();
  const folder = await Deno.makeTempDir({ prefix: "leveret-" });
  cleanUp.defer(() => Deno.remove(folder, { recursive: true }));
  const image = join(folder, "SDL2.dmg");
  const volume = join(folder, "volume");
  await Deno.writeFile(image, archive);
  await hdiutil("attach", image, "-readonly", "-nobrowse", "-mountpoint", volume);
  cleanUp.defer(() => hdiutil("detach", volume, "-force"));
  return await Deno.readFile(join(volume, IN_DISK_IMAGE));
}

async function hdiutil(...args: string[]): Promise<void> {
  const { success, stderr } = await new Deno.Command("/usr/bin/hdiutil", { args }).output();
  if (!success) throw new Error(`Cannot open SDL's disk image: ${new TextDecoder().decode(stderr).trim()}`);
}
