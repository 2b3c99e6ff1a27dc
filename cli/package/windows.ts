// The layout for Windows. Its launcher is the stored program of windows_launcher.c, with the game's resources added.

import { Buffer } from "node:buffer";
import { Data, NtExecutable, NtExecutableResource, Resource } from "resedit";
import type { Entry } from "../zip.ts";
import { FILES_FOLDER, LICENCE_FILE, type Parts, textEntry, under } from "./layout.ts";
import { DENO_VARIABLES, FOREIGN_VARIABLES, NO_CONSOLE_VARIABLE } from "./player/settings.ts";
import { LAUNCHER_IN_BASE64 } from "./windows_launcher.ts";

const ICON_SIDES = [16, 24, 32, 48, 64, 256];
const RAW_DATA = 10;
/** American English in UTF-16, which is what Windows falls back on. */
const LANGUAGE = { lang: 1033, codepage: 1200 };

export function windowsLayout(parts: Parts): Entry[] {
  return [
    ...under(FILES_FOLDER, [...parts.files, { path: "deno.exe", contents: { file: parts.deno }, executable: true }]),
    { path: `${parts.fileName}.exe`, contents: windowsLauncher(parts), executable: true },
    textEntry(LICENCE_FILE, parts.licences),
  ];
}

export function windowsLauncher(parts: Pick<Parts, "fileName" | "settings" | "icon" | "denoArguments">): Uint8Array {
  const { fileName, settings: { title }, icon, denoArguments } = parts;
  const program = NtExecutable.from(Uint8Array.fromBase64(LAUNCHER_IN_BASE64));
  const resources = NtExecutableResource.from(program);

  const pictures = ICON_SIDES.map((side) => Data.RawIconItem.from(bufferOf(icon.png(side)), side, side, 32));
  Resource.IconGroupEntry.replaceIconsForResource(resources.entries, 1, LANGUAGE.lang, pictures);

  const version = Resource.VersionInfo.createEmpty();
  version.lang = LANGUAGE.lang;
  version.setStringValues(LANGUAGE, {
    FileDescription: title,
    ProductName: title,
    OriginalFilename: `${fileName}.exe`,
  });
  version.outputToResourceEntries(resources.entries);

  // In the order in which the launcher reads them.
  const command = ["deno.exe", ...denoArguments].join(" ");
  const variables = [...Object.entries(DENO_VARIABLES), ...FOREIGN_VARIABLES.map((name) => [name, ""])];
  const strings = [title, FILES_FOLDER, command, NO_CONSOLE_VARIABLE, ...variables.flat(), ""];
  const bin = bufferOf(Buffer.from(strings.map((text) => `${text}\0`).join(""), "utf16le"));
  resources.entries.push({ type: RAW_DATA, id: 1, ...LANGUAGE, bin });

  resources.outputResource(program);
  return new Uint8Array(program.generate());
}

function bufferOf(bytes: Uint8Array): ArrayBuffer {
  return new Uint8Array(bytes).buffer;
}
