// Windows programs under Wine, among them Deno for Windows. The prefix is made once, and kept in .tools/wine/.
//
//   await using wine = await Wine.start();
//   const { code, out } = await wine.runDeno(["eval", "console.log(Deno.build.os)"]);

import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { Desktop } from "../support/desktop.ts";
import { ROOT, run, runDeno } from "../support/files.ts";

const FOLDER = `${ROOT}.tools/wine`;
const PREFIX = `${FOLDER}/prefix`;
const DENO_DIR = `${FOLDER}/deno_dir`;

/** A prefix that was made to another recipe is made again. */
const RECIPE = `1, Deno ${Deno.version.deno}`;

/** Rust's standard library takes random bytes from bcryptprimitives.dll, which Wine 8 lacks. */
const RANDOM_BYTES_SOURCE = `
#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID buffer, ULONG length);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE buffer, SIZE_T length) {
  return SystemFunction036(buffer, (ULONG)length);
}
`;

const ENV = {
  WINEPREFIX: PREFIX,
  WINEDEBUG: "-all",
  // Wine would offer to download .NET and a browser, and would add entries to the desktop's menus.
  WINEDLLOVERRIDES: "mscoree,mshtml,winemenubuilder.exe=",
  LANG: "C.UTF-8",
  LC_ALL: "C.UTF-8",
  WAYLAND_DISPLAY: "",
  NO_COLOR: "1",
  DENO_NO_UPDATE_CHECK: "1",
  DENO_WEBGPU_BACKEND: "vulkan",
};

/** What Windows programs call an absolute path of this system. */
export function windowsPath(path: string): string {
  return `Z:${path.replaceAll("/", "\\")}`;
}

/** Changes a copy of deno.exe to start under Wine 8, whose VirtualAlloc2 kills V8. V8 can do without that function. */
export async function patchDenoForWine(path: string): Promise<void> {
  const program = Buffer.from((await Deno.readFile(path)).buffer);
  const name = "VirtualAlloc2\0";
  for (let at = program.indexOf(name); at >= 0; at = program.indexOf(name, at)) program.write("VirtualAllocX", at);
  await Deno.writeFile(path, program);
}

export interface WineOptions {
  /** A path of this system. The default is the checkout. */
  cwd?: string;
  env?: Record<string, string>;
  /** How long the program may take. The default is 120. */
  seconds?: number;
}

export class Wine {
  /** Drive C, as a path of this system. */
  readonly driveC = `${PREFIX}/drive_c`;
  /** A deno.exe that starts under Wine. */
  readonly deno = `${FOLDER}/deno.exe`;
  /** The deno.exe that npm has. */
  readonly stockDeno = `${FOLDER}/node_modules/@deno/win32-x64/deno.exe`;
  /** The variables that Wine needs, for starting `wine` in some other way than `run`. */
  readonly env: Record<string, string>;
  /** Wine reaches Vulkan through X11, so even a headless game needs a display. */
  readonly desktop: Desktop;

  private constructor(desktop: Desktop) {
    this.desktop = desktop;
    this.env = { ...ENV, DISPLAY: desktop.env.DISPLAY };
  }

  static async start(): Promise<Wine> {
    const wine = new Wine(await Desktop.start());
    const recipe = await Deno.readTextFile(`${FOLDER}/recipe.txt`).catch(() => "");
    try {
      if (recipe !== RECIPE) await wine.#makePrefix();
    } catch (error) {
      await wine[Symbol.asyncDispose]();
      throw error;
    }
    return wine;
  }

  /** Runs a Windows program to its end. `out` has both its output and its errors. */
  async run(program: string, args: string[] = [], { cwd = ROOT, env, seconds = 120 }: WineOptions = {}) {
    // Wine's services inherit a pipe and keep it open after the program has ended, so the output goes to a file.
    const log = await Deno.makeTempFile({ prefix: "leveret-" });
    try {
      const { code } = await run("sh", ["-c", 'exec wine "$@" </dev/null >"$0" 2>&1', log, program, ...args], {
        cwd,
        env: { ...this.env, ...env },
        signal: AbortSignal.timeout(seconds * 1000),
      });
      return { code, out: await Deno.readTextFile(log) };
    } finally {
      await Deno.remove(log);
    }
  }

  /** Runs Deno for Windows. It shares the packages that this system's Deno has cached. */
  runDeno(args: string[], options: WineOptions = {}) {
    return this.run(this.deno, args, { ...options, env: { DENO_DIR: windowsPath(DENO_DIR), ...options.env } });
  }

  /**
   * Starts Wine's desktop, and keeps it going with an open window. Otherwise the first program that draws starts it, and
   * hands it a pipe that the program's parent then waits on for ever.
   */
  async holdDesktop(): Promise<void> {
    this.desktop.spawn("wine", ["notepad"], { env: this.env });
    await this.desktop.find(".*Notepad");
  }

  /** Ends whatever still runs in this prefix. */
  async [Symbol.asyncDispose]() {
    await run("wineserver", ["--kill"], { env: this.env });
    await this.desktop[Symbol.asyncDispose]();
  }

  async #makePrefix(): Promise<void> {
    if (existsSync(FOLDER)) await Deno.remove(FOLDER, { recursive: true });
    await Deno.mkdir(PREFIX, { recursive: true });
    await succeed(this.run("wineboot", ["--init"], { seconds: 600 }));
    await succeed(this.run("winecfg", ["-v", "win10"]));
    await this.#addRandomBytes();
    await this.#installDeno();
    // The registry is written when Wine's server ends.
    await run("wineserver", ["--wait"], { env: this.env });
    await Deno.writeTextFile(`${FOLDER}/recipe.txt`, RECIPE);
  }

  async #addRandomBytes(): Promise<void> {
    const library = `${this.driveC}/windows/system32/bcryptprimitives.dll`;
    if (existsSync(library)) return;
    const source = `${FOLDER}/random_bytes.c`;
    await Deno.writeTextFile(source, RANDOM_BYTES_SOURCE);
    await succeed(run("x86_64-w64-mingw32-gcc", ["-shared", "-o", library, source, "-ladvapi32"]));
  }

  async #installDeno(): Promise<void> {
    const denoPackage = `@deno/win32-x64@${Deno.version.deno}`;
    // Without --force, npm refuses a package for another system.
    await succeed(run("npm", ["install", "--force", "--ignore-scripts", "--prefix", FOLDER, denoPackage]));
    await Deno.copyFile(this.stockDeno, this.deno);
    await patchDenoForWine(this.deno);

    await Deno.mkdir(DENO_DIR);
    const { npmCache, modulesCache } = JSON.parse((await runDeno(["info", "--json"])).out);
    await Deno.symlink(npmCache, `${DENO_DIR}/npm`);
    await Deno.symlink(modulesCache, `${DENO_DIR}/remote`);
  }
}

async function succeed(running: Promise<{ code: number; out: string; err?: string }>): Promise<void> {
  const { code, out, err = "" } = await running;
  assertEquals(code, 0, `Cannot prepare Wine; ./dev platforms installs what it needs\n${out}${err}`);
}
