import type { Entry } from "../zip.ts";
import { FILES_FOLDER, LICENCE_FILE, type Parts, playerScript, textEntry, under } from "./layout.ts";
import { DENO_FLAGS, MENU_ICON, MENU_SCRIPT } from "./player/settings.ts";
import { shellLauncher } from "./shell_launcher.ts";

const MENU_ICON_SIDE = 256;

export function linuxLayout({ fileName, settings, icon, deno, denoArguments, files, licences }: Parts): Entry[] {
  return [
    ...under(FILES_FOLDER, [
      ...files,
      { path: "deno", contents: { file: deno }, executable: true },
      { path: MENU_ICON, contents: icon.png(MENU_ICON_SIDE) },
      playerScript(MENU_SCRIPT, "addToMenu", `${JSON.stringify(settings)}, ${JSON.stringify(`../${fileName}`)}`),
    ]),
    shellLauncher(fileName, FILES_FOLDER, "./deno", denoArguments),
    shellLauncher("add-to-menu.sh", FILES_FOLDER, "./deno", ["run", ...DENO_FLAGS, MENU_SCRIPT]),
    textEntry(LICENCE_FILE, licences),
  ];
}
