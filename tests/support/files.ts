import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** A temporary folder that goes when its scope ends. */
export function tempFolder(files: Record<string, string | Uint8Array> = {}) {
  const path = Deno.makeTempDirSync({ prefix: "leveret-" });
  const write = (name: string, content: string | Uint8Array) => {
    Deno.mkdirSync(`${path}/${name}`.replace(/[^/]*$/, ""), { recursive: true });
    Deno.writeFileSync(`${path}/${name}`, typeof content === "string" ? new TextEncoder().encode(content) : content);
    return `${path}/${name}`;
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  return { path, write, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

/** The files under a folder whose paths match, in order. */
export function filesIn(folder: string, pattern = /./): string[] {
  return [...Deno.readDirSync(folder)].flatMap((entry) => {
    const path = `${folder.replace(/\/$/, "")}/${entry.name}`;
    return entry.isDirectory ? filesIn(path, pattern) : pattern.test(path) ? [path] : [];
  }).sort();
}

/** A test on the files saved by other tools that LEVERET_TEST_DATA names. */
export function dataTest(name: string, test: (folder: string) => void | Promise<void>) {
  const folder = Deno.env.get("LEVERET_TEST_DATA");
  Deno.test({
    name: folder ? name : `${name} (skipped: LEVERET_TEST_DATA is not set)`,
    ignore: !folder,
    fn: () => test(folder!),
  });
}

/** A test that needs Linux's own programs or libraries. */
export function linuxTest(name: string, test: () => void | Promise<void>) {
  Deno.test({ name, ignore: Deno.build.os !== "linux", fn: test });
}

/** Runs a program to its end. */
export async function run(command: string, args: string[], options: Deno.CommandOptions = {}) {
  const env = { NO_COLOR: "1", ...options.env };
  const output = await new Deno.Command(command, {
    args,
    cwd: ROOT,
    signal: AbortSignal.timeout(120_000),
    ...options,
    env,
  })
    .output();
  const decoder = new TextDecoder();
  return {
    code: output.code,
    bytes: output.stdout,
    out: decoder.decode(output.stdout),
    err: decoder.decode(output.stderr),
  };
}

export function runDeno(args: string[], options: Deno.CommandOptions = {}) {
  return run(Deno.execPath(), args, options);
}

/** An HTTP server on loopback that stops when its scope ends. */
export function serve(handler: Deno.ServeHandler) {
  const stop = new AbortController();
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, signal: stop.signal, onListen() {} }, handler);
  return { url: `http://127.0.0.1:${server.addr.port}`, [Symbol.dispose]: () => stop.abort() };
}
