// Compiles cli/package/windows_launcher.c into windows_launcher.ts beside it, since an engine that is served from JSR has
// no files but its modules. It needs MinGW (gcc-mingw-w64-x86-64-win32), and the same version gives the same bytes.

import { fileURLToPath } from "node:url";

const COMPILER = "x86_64-w64-mingw32-gcc";
const SOURCE = fileURLToPath(new URL("../cli/package/windows_launcher.c", import.meta.url));
const FLAGS = ["-Os", "-s", "-Wall", "-Werror", "-DUNICODE", "-nostdlib", "-fno-ident", "-mwindows"];
const LINKER_FLAGS = ["-Wl,--entry=start,--no-insert-timestamp,--dynamicbase,--nxcompat", "-lkernel32", "-luser32"];

async function compiler(...args: string[]): Promise<string> {
  const { success, stdout } = await new Deno.Command(COMPILER, { args, stderr: "inherit" }).output();
  if (!success) throw new Error(`${COMPILER} failed`);
  return new TextDecoder().decode(stdout).trim();
}

/** The text of the module. */
export async function compileLauncher(): Promise<string> {
  const program = await Deno.makeTempFile({ suffix: ".exe" });
  try {
    await compiler(...FLAGS, "-o", program, SOURCE, ...LINKER_FLAGS);
    const lines = (await Deno.readFile(program)).toBase64().match(/.{1,120}/g)!;
    return `// windows_launcher.c, compiled by tools/windows_launcher.ts with MinGW ${await compiler("-dumpversion")}.

export const LAUNCHER_IN_BASE64 = \`
${lines.join("\n")}
\`;
`;
  } finally {
    await Deno.remove(program);
  }
}

if (import.meta.main) await Deno.writeTextFile(SOURCE.replace(/\.c$/, ".ts"), await compileLauncher());
