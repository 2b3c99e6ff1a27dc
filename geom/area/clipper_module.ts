// Loads Clipper2's WebAssembly, so that Area's methods can use it without waiting.

// @ts-types="./clipper2z.d.ts"
import createClipper, { type Clipper, type Options } from "clipper2-wasm/dist/es/clipper2z.js";
import { messageOf } from "../../core/check.ts";
import { hideProcess } from "../../core/hide_process.ts";
import { hasFileSystem } from "../../core/io/file_system.ts";
import { readPackageFile } from "../../core/io/package_file.ts";

export type { Clipper };
export type Paths = InstanceType<Clipper["PathsD"]>;

/** Gives the module, ready for use. Once it has succeeded, it must not be called again. */
type Start = () => Clipper;

/**
 * Does the part of the loading that cannot be done synchronously, and returns the function that does the rest. A game
 * without geometry should still run if Clipper2 cannot be loaded, so it is that function that throws.
 */
export async function prepareClipper(): Promise<Start> {
  try {
    const bytes = await readPackageFile(() => import.meta.resolve("clipper2-wasm/dist/es/clipper2z.wasm"));
    if (!bytes) return await startNow();
    // npm may install a later build, whose factory need not put up with a stand-in.
    return await deferStart(bytes).catch(startNow);
  } catch (cause) {
    return () => {
      throw notLoaded(cause);
    };
  }
}

/** The library finds and compiles its WebAssembly by itself. A browser does that while the file is arriving. */
async function startNow(): Promise<Start> {
  const clipper = await createClipper({ printErr() {} });
  return () => clipper;
}

/**
 * Emscripten's factory is asynchronous, and ends by calling an export that sets up the C++ classes. So it is run to its
 * end on a stand-in, which only notes that call. The real instance takes the stand-in's place on first use.
 */
async function deferStart(bytes: Uint8Array<ArrayBuffer>): Promise<Start> {
  const postponedCalls: string[] = [];
  const exports = new Proxy({}, {
    // The exports are the value of a promise, which would wait for ever on anything that has a `then`.
    get: (_, name: string) => name === "then" ? undefined : () => postponedCalls.push(name),
  });

  let instantiate: () => WebAssembly.Instance;
  const clipper = await createOutsideNode({
    printErr() {},
    instantiateWasm(imports, receive) {
      receive({ exports });
      instantiate = () => {
        const instance = new WebAssembly.Instance(compile(bytes), imports);
        receive(instance);
        return instance;
      };
    },
  });

  return () => {
    const instance = instantiate();
    for (const name of postponedCalls) (instance.exports[name] as () => void)();
    return clipper;
  };
}

/** The factory looks for Node before it first waits. */
function createOutsideNode(options: Options): Promise<Clipper> {
  const restoreProcess = hideProcess();
  try {
    return createClipper(options);
  } finally {
    restoreProcess();
  }
}

function compile(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  try {
    return new WebAssembly.Module(bytes);
  } catch (cause) {
    throw notLoaded(cause, "run Deno with --reload");
  }
}

function notLoaded(cause: unknown, remedy = "run Deno with --allow-read"): Error {
  if (!hasFileSystem()) remedy = "check the connection, and load the page again";
  return new Error(`Cannot compute geometry: Clipper2 did not load (${messageOf(cause)}); ${remedy}`, { cause });
}
