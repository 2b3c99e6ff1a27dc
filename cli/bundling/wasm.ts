// WebAssembly in a bundle.

import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { exists } from "../files.ts";
import type { Source } from "./sources.ts";

/** A file in the module's folder, or below it. */
const WASM_NAME = /["'`](?:\.\/)?((?:[\w-][\w.-]*\/)*[\w.-]+\.wasm)["'`]/g;

/** Libraries look for their WebAssembly beside their script. This adds those that one names to `wasm`. */
export async function wasmNamedBy({ url, code }: Source, wasm: Map<string, string>): Promise<void> {
  if (!url.startsWith("file:") || !code.includes(".wasm")) return;
  for (const [, name] of code.matchAll(WASM_NAME)) {
    const file = join(dirname(fileURLToPath(url)), name);
    if (await exists(file)) wasm.set(name, file);
  }
}

/** A script that does what Deno does for `import { add } from "./add.wasm"`. */
export function wasmAsModule(bytes: Uint8Array<ArrayBuffer>): string {
  const module = new WebAssembly.Module(bytes);
  const quote = JSON.stringify;
  const sources = [...new Set(WebAssembly.Module.imports(module).map((each) => each.module))];
  const exports = WebAssembly.Module.exports(module);
  return [
    ...sources.map((source, i) => `import * as import${i} from ${quote(source)};`),
    `const imports = { ${sources.map((source, i) => `${quote(source)}: import${i}`).join(", ")} };`,
    `const bytes = Uint8Array.from(atob("${bytes.toBase64()}"), (letter) => letter.charCodeAt(0));`,
    "const { exports } = (await WebAssembly.instantiate(bytes, imports)).instance;",
    ...exports.map(({ name, kind }, i) => {
      const value = `exports[${quote(name)}]${kind === "global" ? ".value" : ""}`;
      return `const export${i} = ${value}; export { export${i} as ${quote(name)} };`;
    }),
  ].join("\n");
}
