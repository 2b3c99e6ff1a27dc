// The systems that `package` and `sdl` work for.

import { listOf, show } from "../core/check.ts";
import { type Build, targetNameOf } from "../gfx/window/sdl/find_library.ts";

export interface Target extends Build {
  readonly name: string;
  readonly os: "linux" | "windows" | "darwin";
  readonly arch: "x86_64" | "aarch64";
  /** The npm package that has Deno's program. */
  readonly denoPackage: string;
  /** How node-web-audio-api names its addon. */
  readonly addon: string;
}

const TARGETS: readonly Target[] = [
  { name: "linux-x64", os: "linux", arch: "x86_64", denoPackage: "@deno/linux-x64-glibc", addon: "linux-x64-gnu" },
  { name: "windows-x64", os: "windows", arch: "x86_64", denoPackage: "@deno/win32-x64", addon: "win32-x64-msvc" },
  { name: "macos-arm64", os: "darwin", arch: "aarch64", denoPackage: "@deno/darwin-arm64", addon: "darwin-arm64" },
];

/** The targets of these names, or with no names this computer's. */
export function targetsOf(names: readonly string[]): Target[] {
  const choices = listOf(TARGETS.map(({ name }) => name), "or");
  const wanted = names.length > 0 ? new Set(names) : [targetNameOf(Deno.build)];
  return [...wanted].map((name) => {
    const target = TARGETS.find((each) => each.name === name);
    if (!target) throw new Error(`There is no target ${show(name)}; pass --target with ${choices}`);
    return target;
  });
}
