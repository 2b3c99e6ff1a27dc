// On Linux a program has no icon of its own. A desktop entry gives it one, and must hold absolute paths, so it can only
// be written once the player has unpacked the game.

import { join, resolve } from "node:path";
import { dataFolder } from "../../../standard/saves/store.ts";
import { MENU_ICON, type Settings } from "./settings.ts";

/** Adds the game to the desktop's menu. `launcher` is its path from the working folder. */
export function addToMenu({ title, id }: Settings, launcher: string): void {
  const data = dataFolder(Deno.build.os, Deno.env.get);
  if (!data) throw new Error("Cannot add the game to the menu: HOME is not set");
  const entry = [
    "[Desktop Entry]",
    "Type=Application",
    `Name=${escapeValue(title)}`,
    // Desktops look for the program before they undo the escapes, so the launcher is an argument.
    `Exec=/bin/sh ${escapeValue(quoteArgument(resolve(launcher)))}`,
    `Icon=${escapeValue(resolve(MENU_ICON))}`,
    `StartupWMClass=${id}`,
    "Categories=Game;",
  ];

  const file = join(data, "applications", `${id}.desktop`);
  Deno.mkdirSync(join(data, "applications"), { recursive: true });
  Deno.writeTextFileSync(file, `${entry.join("\n")}\n`);
  console.log(`${title} is in the menu. Run this again if you move it. To take it out, delete ${file}`);
}

function quoteArgument(text: string): string {
  return `"${text.replace(/["`$\\]/g, "\\$&").replaceAll("%", "%%")}"`;
}

function escapeValue(text: string): string {
  return text.replaceAll("\\", "\\\\").replaceAll("\n", "\\n");
}
