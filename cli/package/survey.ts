// What a game's source tells that its bundle does not: its workers, the name of its saves, and Deno's unstable features.

import { dirname, extname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { decodeText } from "../../core/io/text.ts";
import { compilerOptionsFor } from "../bundling/config.ts";
import { toJavaScript } from "../bundling/esbuild.ts";
import { exists, isInside } from "../files.ts";
import { askDeno, denoInfo } from "./deno_tool.ts";

export interface Survey {
  /** The main modules of its workers, from the root and with forward slashes. */
  readonly workers: readonly string[];
  /** Whether it starts a worker, and none could be found. */
  readonly hasUnknownWorker: boolean;
  /** The first argument of its `new Saves`, where that is a string or a constant. */
  readonly savesName: string | undefined;
  readonly hasSaves: boolean;
}

const LOADERS = { ".ts": "ts", ".mts": "ts", ".tsx": "tsx", ".js": "js", ".mjs": "js", ".jsx": "jsx" } as const;
const WORKER_EXTENSION = /\.m?[jt]s$/;
const PACKAGE_OR_HIDDEN_FOLDER = /(^|[\\/])(node_modules|\.[^\\/]+)[\\/]/;

// These are for JavaScript as esbuild prints it: without types or comments, and with single spaces.
const STRING = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\$])*`/.source;
const MODULE_URL = new RegExp(
  String.raw`new URL\(\s*(${STRING}),\s*import\.meta\.url|import\.meta\.resolve\((${STRING})`,
  "g",
);
const NEW_SAVES = new RegExp(String.raw`new (?:\w+\.)?Saves\(\s*(?:(${STRING}|[\w$]+)\s*[,)])?`, "g");
const CONSTANT = new RegExp(String.raw`const ([\w$]+) = (${STRING});`, "g");

/** `entry` and `root` are real paths. Deno looks for the deno.json from the folder `cwd`. */
export async function surveyGame(entry: string, root: string, cwd: string): Promise<Survey> {
  const scripts = new Map<string, string>();
  const mainModules = new Set([entry]);
  // The loop also visits the workers that it finds.
  for (const main of mainModules) {
    for (const file of await gameModulesFrom(main, root, cwd)) {
      if (!scripts.has(file)) scripts.set(file, await scriptOf(file));
    }
    if (![...scripts.values()].some((code) => /\bWorker\b/.test(code))) break;
    for (const [file, code] of scripts) {
      for (const named of modulesNamedIn(code, file)) {
        if (isInside(named, root) && await exists(named)) mainModules.add(named);
      }
    }
  }

  const allCode = [...scripts.values()].join("\n");
  const workers = [...mainModules].slice(1).map((file) => relative(root, file).replaceAll(sep, "/"));
  const savesArguments = Array.from(allCode.matchAll(NEW_SAVES), ([, argument]) => argument ?? "");
  return {
    workers,
    hasUnknownWorker: workers.length === 0 && /\bnew Worker\(/.test(allCode),
    savesName: savesArguments.map((argument) => valueOf(argument, allCode)).find((name) => name !== undefined),
    hasSaves: savesArguments.length > 0,
  };
}

/** The flags for WebGPU, and for whatever else the deno.json in a folder switches on. */
export async function unstableFlags(folder: string): Promise<string[]> {
  const read = (name: string) => Deno.readTextFile(join(folder, name));
  const config = await read("deno.json").catch(() => read("deno.jsonc")).catch(() => "");
  const list = /"unstable"\s*:\s*\[([^\]]*)\]/.exec(config)?.[1] ?? "";
  const wanted = Array.from(list.matchAll(/"([\w-]+)"/g), ([, feature]) => `--unstable-${feature}`);
  const flags = new Set(["--unstable-webgpu"]);
  // Deno passes over an unknown feature in a file, but refuses it as a flag.
  const isKnown = (flag: string) => askDeno(["eval", "--no-config", flag, "0"], folder).then(() => true, () => false);
  for (const flag of wanted) {
    if (!flags.has(flag) && await isKnown(flag)) flags.add(flag);
  }
  return [...flags];
}

async function gameModulesFrom(main: string, root: string, cwd: string): Promise<string[]> {
  const { modules } = await denoInfo([main], cwd);
  const files = modules.filter(({ specifier }) => specifier.startsWith("file:"))
    .map(({ specifier }) => fileURLToPath(specifier));
  const isOwn = (file: string) => isInside(file, root) && !PACKAGE_OR_HIDDEN_FOLDER.test(relative(root, file));
  return [main, ...files.filter((file) => extname(file) in LOADERS && isOwn(file))];
}

/** A module that does not compile gives "". If it matters, the bundler says what is wrong. */
async function scriptOf(file: string): Promise<string> {
  try {
    const code = decodeText(await Deno.readFile(file));
    const loader = LOADERS[extname(file) as keyof typeof LOADERS] ?? "ts";
    return await toJavaScript(code, { loader, name: file, compilerOptions: await compilerOptionsFor(file) });
  } catch {
    return "";
  }
}

function modulesNamedIn(code: string, file: string): string[] {
  const names = Array.from(code.matchAll(MODULE_URL), ([, inUrl, inResolve]) => unquote(inUrl ?? inResolve));
  const urls = names.map((name) => URL.parse(name, pathToFileURL(file)));
  const scripts = urls.filter((url) => url?.protocol === "file:" && WORKER_EXTENSION.test(url.pathname));
  return scripts.map((url) => resolve(dirname(file), fileURLToPath(url!)));
}

/** The text of a string, or of a constant that has only one value in all the code. */
function valueOf(expression: string, code: string): string | undefined {
  if (/^["'`]/.test(expression)) return unquote(expression);
  const declarations = [...code.matchAll(CONSTANT)].filter(([, name]) => name === expression);
  const values = new Set(declarations.map(([, , string]) => unquote(string)));
  return values.size === 1 ? [...values][0] : undefined;
}

function unquote(string: string): string {
  const controls: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f", v: "\v", 0: "\0" };
  return string.slice(1, -1).replace(/\\(u\{\w+\}|u\w{4}|x\w{2}|.)/g, (_, escape: string) => {
    if (escape.length === 1) return controls[escape] ?? escape;
    return String.fromCodePoint(parseInt(escape.replace(/[ux{}]/g, ""), 16));
  });
}
