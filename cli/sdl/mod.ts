// The `sdl` command puts SDL2's library in a game's folder, where the engine and `package` look for it.
//
// download.ts gets the archive that releases.ts names. Once its checksum is right, the library is read out of it: by
// ../zip.ts for Windows, and by disk_image.ts and hfs.ts for macOS. library.ts checks it, with native_code.ts.

import { createHash } from "node:crypto";
import { dirname, join, normalize } from "node:path";
import { show } from "../../core/check.ts";
import { writeFile } from "../../core/io/file_system.ts";
import { libraryPathsIn } from "../../gfx/window/sdl/find_library.ts";
import type { Command } from "../command.ts";
import { exists } from "../files.ts";
import { type Target, targetsOf } from "../targets.ts";
import { download } from "./download.ts";
import { checkSdl, SDL_LICENCE } from "./library.ts";
import { type Release, RELEASES } from "./releases.ts";

export const sdlCommand: Command = {
  help: "Downloads SDL2 from its official release into the game's folder sdl.",
  options: {
    target: { value: "TARGET", help: "windows-x64 or macos-arm64. It may be repeated. The default is this computer." },
    root: { value: "FOLDER", help: "The game's folder. The default is the working folder." },
    from: { value: "ADDRESS", help: "Another address of the release's file, or its path on disk." },
    sha256: { value: "HEX", help: "The checksum of that file, if it is another version." },
  },
  async run(args) {
    const targets = targetsOf(args.values("target"));
    const releases = targets.map(releaseFor);
    const root = args.value("root") ?? ".";
    const from = args.value("from");
    const sha256 = args.value("sha256")?.trim().toLowerCase();
    if (!await exists(root)) throw new Error(`There is no folder "${root}"; pass the game's folder as --root`);
    if ((from ?? sha256) !== undefined && targets.length > 1) {
      throw new Error("--from and --sha256 are for one file, so pass only one --target");
    }
    if (sha256 !== undefined && !/^[0-9a-f]{64}$/.test(sha256)) {
      throw new Error(`--sha256 takes 64 hexadecimal digits, not ${show(sha256)}`);
    }

    for (const [i, release] of releases.entries()) {
      await install({ ...release, url: from ?? release.url, sha256: sha256 ?? release.sha256 }, targets[i], root);
    }
  },
};

function releaseFor({ os }: Target): Release {
  const release = RELEASES[os];
  if (release) return release;
  throw new Error(
    'SDL publishes no library for Linux; install the system\'s with "apt install libsdl2-2.0-0", ' +
      "or pass --target windows-x64 or --target macos-arm64",
  );
}

/** Nothing is written unless every check passes, and no path comes from the archive. */
async function install({ url, sha256, extract }: Release, target: Target, root: string): Promise<void> {
  console.log(`Getting ${url}`);
  const archive = await download(url);
  const found = createHash("sha256").update(archive).digest("hex");
  if (found !== sha256) {
    throw new Error(
      `Cannot use "${url}": its SHA-256 checksum is ${found}, not ${sha256}, so it is damaged or is another file; ` +
        "try again, or for another version that you trust, pass its checksum as --sha256",
    );
  }

  const library = await extract(archive, url);
  checkSdl(library, target, url);
  const path = normalize(libraryPathsIn(root, target)[0]);
  await writeFile(path, library);
  // Without an extension, no build takes it for an asset.
  await writeFile(join(dirname(path), "LICENSE"), new TextEncoder().encode(SDL_LICENCE));
  console.log(`Wrote ${path}. Commit it, so that everyone on the game has it.`);
}
