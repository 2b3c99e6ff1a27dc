// What happens to an error that a packaged game does not catch.

import { release, tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { messageOf, truncate } from "../../../core/check.ts";
import { gameFolder } from "../../../standard/saves/store.ts";
import { showOnWindows } from "./message_box.ts";
import { DENO_FLAGS, MESSAGE_SCRIPT, NO_CONSOLE_VARIABLE, type Settings } from "./settings.ts";

const LOG_FILE = "crash.log";
const MAX_SUMMARY_LENGTH = 400;

let hasCrashed = false;

/** Calls `report` for what would end the program. A listener could not tell, since a game's own come after it. */
export function onUncaught(report: (error: unknown) => void): void {
  const dispatch = globalThis.dispatchEvent;
  const hasNodeListener = (...names: string[]) => names.some((name) => process.listenerCount(name) > 0);
  globalThis.dispatchEvent = (event: Event) => {
    const isUnhandled = dispatch.call(globalThis, event);
    // An event that the game has made itself ends nothing, and as a rule cannot be cancelled.
    if (!isUnhandled || !event.cancelable) return isUnhandled;
    if (event instanceof ErrorEvent && event.type === "error") report(event.error ?? describe(event));
    if (event instanceof PromiseRejectionEvent && event.type === "unhandledrejection") {
      if (!hasNodeListener("unhandledRejection", "uncaughtException")) report(event.reason);
    }
    return isUnhandled;
  };
}

/** An error from a worker arrives as only a message and a place. */
function describe({ message, filename, lineno, colno }: ErrorEvent): string {
  return filename ? `${message}\n    at ${filename}:${lineno}:${colno}` : message;
}

/** Writes the log, says where it is, and ends the program. `script` is the URL of the start script. */
export function crash(error: unknown, settings: Settings, script: string): void {
  // Closing the window may throw too, and the first error is the one that matters.
  if (hasCrashed) return;
  hasCrashed = true;

  const inspection = { colors: false, depth: 6, strAbbreviateSize: Infinity };
  const details = typeof error === "string" ? error : Deno.inspect(error, inspection);
  const system = `${Deno.build.target} ${release()}, Deno ${Deno.version.deno}`;
  const log = writeLog(`${settings.title} crashed at ${new Date().toISOString()}\n${system}\n\n${details}\n`, settings);
  const where = log ? `The details are in this file:\n${log}` : "No log could be written.";
  console.error(`${details}\n\n${settings.title} has crashed. ${where}`);

  const summary = truncate(error instanceof Error ? messageOf(error) : details, MAX_SUMMARY_LENGTH);
  // The engine closes its window on this event, so the box is not left behind a fullscreen game.
  addEventListener(
    "unload",
    () => tellPlayer(settings.title, `The game has crashed.\n\n${summary}\n\n${where}`, script),
  );
  Deno.exit(1);
}

/** Gives the path, which is beside the saves unless nothing can be written there. */
function writeLog(text: string, { saves, id }: Settings): string | undefined {
  const savesFolder = gameFolder(saves);
  const places = [
    () => savesFolder,
    () => Deno.makeTempDirSync({ dir: tmpdir(), prefix: `${id}-` }),
  ];
  for (const place of places) {
    try {
      const folder = place();
      if (!folder) continue;
      Deno.mkdirSync(folder, { recursive: true });
      Deno.writeTextFileSync(join(folder, LOG_FILE), text);
      return join(folder, LOG_FILE);
    } catch {
      // The next place may do.
    }
  }
}

/** Shows a message box, unless there is a console, which has the message already. */
function tellPlayer(title: string, message: string, script: string): void {
  const text = message.replaceAll("\0", "");
  if (Deno.build.os === "windows") {
    if (Deno.env.has(NO_CONSOLE_VARIABLE)) showOnWindows(title, text);
    return;
  }

  const hasDisplay = Deno.build.os === "darwin" || Deno.env.get("DISPLAY") || Deno.env.get("WAYLAND_DISPLAY");
  if (!hasDisplay || Deno.stderr.isTerminal()) return;
  // A desktop and a script both give a pipe or a file, and a script must not wait for a click. So the box is shown by a
  // process of its own.
  const args = ["run", ...DENO_FLAGS, fileURLToPath(new URL(MESSAGE_SCRIPT, script)), title, text];
  const options = { args, detached: true, stdin: "null", stdout: "null", stderr: "null" } as const;
  new Deno.Command(Deno.execPath(), options).spawn().unref();
}
