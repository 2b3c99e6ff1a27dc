// Makes the stand-ins for SDL's releases that lie beside this file. Their libraries export the names of the system's SDL2
// and do nothing. Other tools write every format but the outer layer of the .dmg, which dmg2img checks.
//
// It needs Debian's gcc, gcc-mingw-w64-x86-64-win32, zip, llvm-14, lld-14, xorriso and dmg2img.

import { Buffer } from "node:buffer";
import { deflateSync } from "node:zlib";
import { run, tempFolder } from "../../support/files.ts";

const SECTOR = 512;
const RUN = 64 * SECTOR;

using folder = tempFolder();

async function shell(script: string) {
  const { code, out, err } = await run("sh", ["-ec", script], { cwd: folder.path });
  if (code !== 0) throw new Error(out + err);
  return out;
}

/** Big-endian fields, each an offset, a size and a value. */
function record(length: number, signature: string, fields: number[][]) {
  const bytes = Buffer.alloc(length);
  bytes.write(signature);
  for (const [at, size, value] of fields) bytes.writeUint32BE(value, at + size - 4);
  return bytes;
}

/** Two tables, so that one does not start at sector 0. The first run is stored as it is. */
function diskImage(disk: Buffer) {
  const data: Buffer[] = [];
  let stored = 0;
  const table = (start: number, end: number) => {
    const rows: Buffer[] = [];
    for (let at = start; at < end; at += RUN) {
      const sectors = disk.subarray(at, Math.min(end, at + RUN));
      const method = sectors.every((byte) => byte === 0) ? 2 : at === 0 ? 1 : 0x80000005;
      const bytes = method === 2 ? Buffer.alloc(0) : method === 1 ? sectors : deflateSync(sectors);
      const place = [[8, 8, (at - start) / SECTOR], [16, 8, sectors.length / SECTOR]];
      rows.push(record(40, "", [[0, 4, method], ...place, [24, 8, stored], [32, 8, bytes.length]]));
      data.push(bytes);
      stored += bytes.length;
    }
    rows.push(record(40, "", [[0, 4, 0xffffffff], [8, 8, (end - start) / SECTOR], [24, 8, stored]]));
    const fields = [[4, 4, 1], [8, 8, start / SECTOR], [16, 8, (end - start) / SECTOR], [200, 4, rows.length]];
    const base64 = Buffer.concat([record(204, "mish", fields), ...rows]).toString("base64");
    const lines = base64.replace(/.{1,52}/g, "\t$&\n");
    return `<dict><key>Data</key><data>\n${lines}</data><key>Name</key><string>part</string></dict>`;
  };

  const tables = table(0, SECTOR) + table(SECTOR, disk.length);
  const list = Buffer.from(`<?xml version="1.0" encoding="UTF-8"?>
<plist version="1.0"><dict><key>resource-fork</key><dict><key>blkx</key><array>${tables}</array></dict></dict></plist>`);
  const places = [[32, 8, stored], [216, 8, stored], [224, 8, list.length], [492, 8, disk.length / SECTOR]];
  return Buffer.concat([...data, list, record(SECTOR, "koly", [[4, 4, 4], [8, 4, SECTOR], [12, 4, 1], ...places])]);
}

const names = (await shell("nm -D --defined-only /usr/lib/x86_64-linux-gnu/libSDL2-2.0.so.0")).match(/SDL_\w+/g)!;
const stubs = (prefix: string) =>
  `${names.map((name) => `.globl ${prefix}${name}\n${prefix}${name}:\n`).join("")}ret\n`;
folder.write("windows.s", stubs(""));
folder.write("macos.s", stubs("_"));
await shell(`
  x86_64-w64-mingw32-gcc -shared -nostdlib -s -Wl,--export-all-symbols,--entry=0 -o SDL2.dll windows.s
  echo "A stand-in." > README-SDL.txt
  zip -9 SDL2.zip README-SDL.txt SDL2.dll
  head -n 20 windows.s > linux.s
  gcc -shared -nostdlib -s -Wl,-z,noseparate-code,-z,norelro,-z,noexecstack -o libSDL2.so linux.s

  for arch in x86_64 arm64; do
    llvm-mc-14 -triple $arch-apple-macos11 -filetype obj -o $arch.o macos.s
    ld64.lld-14 -dylib -arch $arch -platform_version macos 11 11 -o $arch.dylib $arch.o
  done
  mkdir -p volume/SDL2.framework/Versions/A/Headers volume/Decoy/Versions/A
  llvm-lipo-14 -create x86_64.dylib arm64.dylib -output volume/SDL2.framework/Versions/A/SDL2
  ln -s Versions/A/SDL2 volume/SDL2.framework/SDL2
  echo decoy > volume/Decoy/Versions/A/SDL2
  for i in $(seq 80); do : > volume/SDL2.framework/Versions/A/Headers/SDL_$i.h; done
  xorriso -as mkisofs -hfsplus -no-pad -V SDL2 -o disk.img volume
`);
folder.write("SDL2.dmg", diskImage(Buffer.from(Deno.readFileSync(`${folder.path}/disk.img`))));
await shell("dmg2img -s SDL2.dmg again.img; cmp disk.img again.img");

for (const name of ["SDL2.zip", "SDL2.dmg", "libSDL2.so"]) {
  Deno.copyFileSync(`${folder.path}/${name}`, new URL(name, import.meta.url));
}
const sums = await shell("sha256sum SDL2.dll volume/SDL2.framework/Versions/A/SDL2");
Deno.writeTextFileSync(new URL("libraries.sha256", import.meta.url), sums);
