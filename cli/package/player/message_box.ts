// Message boxes. Each waits until it is closed, and none needs the GPU. A missing SDL may be what it has to say.

import { Buffer } from "node:buffer";
import { searchForSdl } from "../../../gfx/window/sdl/find_library.ts";

/** Windows and SDL have the same number for it. */
const ERROR_ICON = 0x10;
const IN_FRONT = 0x10000;
/** Lines of up to 90 characters, broken at spaces. A path stays whole. */
const LONG_LINE = /^(?!\/)(.{60,90}) (?=.{10})/m;

export function showOnWindows(title: string, text: string): void {
  const wide = (string: string) => new Uint8Array(Buffer.from(`${string}\0`, "utf16le"));
  const user32 = Deno.dlopen("user32.dll", {
    MessageBoxW: { parameters: ["pointer", "buffer", "buffer", "u32"], result: "i32" },
  });
  user32.symbols.MessageBoxW(null, wide(text), wide(title), ERROR_ICON | IN_FRONT);
}

/** For macOS and Linux. It uses the first way that the system has. */
export function showMessageBox(title: string, text: string): void {
  if (Deno.build.os === "darwin") {
    const script = [
      "on run words_",
      "display alert (item 2 of words_) message (item 1 of words_) as critical",
      "end run",
    ];
    run("/usr/bin/osascript", ...script.flatMap((line) => ["-e", line]), text, title);
    return;
  }
  const ways = [
    () => run("zenity", "--error", "--no-markup", `--title=${title}`, `--text=${text}`),
    () => run("kdialog", `--title=${title}`, `--error=${text}`),
    () => showWithSdl(title, wrap(text)),
    () => run("xmessage", "-center", "-title", title, wrap(text)),
    () => run("notify-send", "--", title, text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")),
  ];
  ways.some((show) => show());
}

/** False if the system has no such program. */
function run(program: string, ...args: string[]): boolean {
  try {
    new Deno.Command(program, { args }).outputSync();
    return true;
  } catch {
    return false;
  }
}

function showWithSdl(title: string, text: string): boolean {
  const encode = (string: string) => new TextEncoder().encode(`${string}\0`);
  const { own, others } = searchForSdl();
  return [...own, ...others].some((library) => {
    try {
      const { symbols } = Deno.dlopen(library, {
        SDL_ShowSimpleMessageBox: { parameters: ["u32", "buffer", "buffer", "pointer"], result: "i32" },
      });
      return symbols.SDL_ShowSimpleMessageBox(ERROR_ICON, encode(title), encode(text), null) === 0;
    } catch {
      return false;
    }
  });
}

function wrap(text: string): string {
  while (LONG_LINE.test(text)) text = text.replace(LONG_LINE, "$1\n");
  return text;
}
