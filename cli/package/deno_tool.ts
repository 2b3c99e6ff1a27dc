// Asks the Deno that is running.

import type { NpmPackage } from "../bundling/module_graph.ts";

/** The part of the output of `deno info --json` that is used. */
export interface Info {
  readonly modules: readonly { readonly specifier: string; readonly npmPackage?: string }[];
  readonly npmPackages?: Readonly<Record<string, NpmPackage>>;
}

/** What Deno prints. It looks for its settings, the npm registry among them, from the folder `cwd`. */
export async function askDeno(args: string[], cwd: string): Promise<string> {
  const command = new Deno.Command(Deno.execPath(), { args, cwd, env: { NO_COLOR: "1" } });
  const { success, stdout, stderr } = await command.output();
  if (!success) throw new Error(new TextDecoder().decode(stderr).trim());
  return new TextDecoder().decode(stdout);
}

export async function denoInfo(args: string[], cwd: string): Promise<Info> {
  return JSON.parse(await askDeno(["info", "--json", "--quiet", "--allow-import", ...args], cwd));
}
