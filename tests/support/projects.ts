// Games outside the checkout, and the command line.

import { assertEquals } from "@std/assert";
import { ROOT, runDeno, serve } from "./files.ts";

export function cli(args: string[], cwd = ROOT) {
  return runDeno(["run", "-A", `--config=${ROOT}deno.json`, `${ROOT}cli/mod.ts`, ...args], { cwd });
}

export async function succeeds(running) {
  const { code, out, err } = await running;
  assertEquals(code, 0, out + err);
  return out;
}

/** Serves a folder under a path, as a static host does. `edit` may change a file's text. */
export function host(folder: string, under: string, edit?) {
  const types = { js: "text/javascript", ts: "application/typescript", html: "text/html", wasm: "application/wasm" };
  return serve(async (request) => {
    const path = decodeURIComponent(new URL(request.url).pathname).replace(/\/$/, "/index.html");
    const bytes = path.startsWith(under) &&
      await Deno.readFile(`${folder}/${path.slice(under.length)}`).catch(() => null);
    if (!bytes) return new Response("", { status: 404 });
    return new Response(edit ? edit(new TextDecoder().decode(bytes)) : bytes, {
      headers: { "content-type": types[path.split(".").pop()] ?? "" },
    });
  });
}

/** Starts Deno, and gives what it has printed so far. It is ended with its scope. */
export function background(args: string[], options: Deno.CommandOptions) {
  const env = { NO_COLOR: "1", ...options.env };
  const child = new Deno.Command(Deno.execPath(), { args, ...options, env, stdin: "null", stdout: "piped" }).spawn();
  let out = "";
  const reading = child.stdout.pipeThrough(new TextDecoderStream()).pipeTo(
    new WritableStream({
      write(text) {
        out += text;
      },
    }),
  );
  return {
    out: () => out,
    async [Symbol.asyncDispose]() {
      child.kill();
      await Promise.all([child.status, reading]);
    },
  };
}
