import { Buffer } from "node:buffer";
import type { Entry } from "../zip.ts";
import type { Icon } from "./icon.ts";
import { FILES_FOLDER, LICENCE_FILE, type Parts, textEntry, under } from "./layout.ts";
import type { Settings } from "./player/settings.ts";
import { shellLauncher } from "./shell_launcher.ts";

/** The kinds of picture in an .icns file that are PNGs, with their sides in pixels. */
const ICNS_SIDES = { ic11: 32, ic12: 64, ic07: 128, ic08: 256, ic13: 256, ic09: 512, ic14: 512 };

export function macosLayout({ fileName, settings, icon, deno, denoArguments, files, licences }: Parts): Entry[] {
  const contents = [
    ...under(`Resources/${FILES_FOLDER}`, files),
    { path: "Resources/icon.icns", contents: icnsOf(icon) },
    // A player may keep only the application.
    textEntry(`Resources/${LICENCE_FILE}`, licences),
    textEntry("Info.plist", propertyList(settings)),
    shellLauncher("MacOS/launcher", `../Resources/${FILES_FOLDER}`, "../../MacOS/deno", denoArguments),
    // macOS takes a program in this folder for the application, and shows the game's name and icon for it.
    { path: "MacOS/deno", contents: { file: deno }, executable: true },
  ];
  return [...under(`${fileName}.app/Contents`, contents), textEntry(LICENCE_FILE, licences)];
}

function propertyList({ title, id }: Settings): string {
  const string = (text: string) => `<string>${text.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</string>`;
  const properties = {
    CFBundleName: string(title),
    CFBundleDisplayName: string(title),
    CFBundleIdentifier: string(id),
    CFBundleExecutable: string("launcher"),
    CFBundleIconFile: string("icon.icns"),
    CFBundlePackageType: string("APPL"),
    CFBundleInfoDictionaryVersion: string("6.0"),
    CFBundleShortVersionString: string("1.0"),
    CFBundleVersion: string("1"),
    LSApplicationCategoryType: string("public.app-category.games"),
    // A script names no processor, and macOS would otherwise ask for Rosetta.
    LSArchitecturePriority: `<array>${string("arm64")}</array>`,
    LSRequiresNativeExecution: "<true/>",
    NSHighResolutionCapable: "<true/>",
  };
  const lines = Object.entries(properties).map(([key, value]) => `  <key>${key}</key>\n  ${value}\n`);
  return `<?xml version="1.0" encoding="UTF-8"?>\n<plist version="1.0">\n<dict>\n${lines.join("")}</dict>\n</plist>\n`;
}

function icnsOf(icon: Icon): Uint8Array {
  const pictures = Object.entries(ICNS_SIDES).map(([kind, side]) => chunk(kind, icon.png(side)));
  return chunk("icns", Buffer.concat(pictures));
}

/** Four letters, the whole length, and the bytes. */
function chunk(kind: string, bytes: Uint8Array): Uint8Array {
  const header = Buffer.alloc(8);
  header.write(kind);
  header.writeUint32BE(header.length + bytes.length, 4);
  return Buffer.concat([header, bytes]);
}
