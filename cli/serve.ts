import { extname, join, relative } from "node:path";
import { messageOf } from "../core/check.ts";
import { build, isInside, type Project } from "./build.ts";

const TYPES: Readonly<Record<string, string>> = {
  ".js": "text/javascript",
  ".wasm": "application/wasm",
  ".json": "application/json",
};
const RELOAD = `<script>new EventSource("/leveret/changes").onmessage = () => location.reload();</script>`;

/** Serves a game on loopback until it is interrupted. Each change builds it again, and reloads the open pages. */
export async function serve(project: Project, port: number): Promise<void> {
  const out = await Deno.makeTempDir({ prefix: "leveret-" });
  const pages = new Set<ReadableStreamDefaultController<string>>();
  const rebuild = () =>
    build(project, out).then(() => "", (error) => (console.error(messageOf(error)), messageOf(error)));
  const watcher = Deno.watchFs(project.root);
  let problem = rebuild();
  let timer: ReturnType<typeof setTimeout> | undefined;

  const respond = async (request: Request): Promise<Response> => {
    const { hostname, pathname } = new URL(request.url);
    // Another site could point its own name at this address, and then read the answers.
    if (hostname !== "localhost" && hostname !== "127.0.0.1") return new Response("Use localhost", { status: 403 });
    if (pathname === "/leveret/changes") {
      let page: ReadableStreamDefaultController<string>;
      const events = new ReadableStream<string>({
        start: (controller) => void (pages.add(page = controller), controller.enqueue(": open\n\n")),
        cancel: () => void pages.delete(page),
      });
      return reply(events.pipeThrough(new TextEncoderStream()), "text/event-stream");
    }
    const failure = await problem;
    try {
      if (pathname === "/" || pathname === "/index.html") {
        const page = failure
          ? `<pre>${failure.replace(/[<&]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</pre>`
          : await Deno.readTextFile(join(out, "index.html"));
        return reply(page + RELOAD, "text/html; charset=utf-8");
      }
      const file = join(out, decodeURIComponent(pathname));
      if (isInside(file, out)) {
        return reply(await Deno.readFile(file), TYPES[extname(file)] ?? "application/octet-stream");
      }
    } catch {
      // A bad name and a missing file get the same answer.
    }
    return new Response("Not found", { status: 404 });
  };

  try {
    await problem;
    Deno.serve({
      hostname: "127.0.0.1",
      port,
      onListen: (address) => console.log(`Play at http://127.0.0.1:${address.port}/`),
    }, respond);
    for (const signal of ["SIGINT", Deno.build.os === "windows" ? "SIGBREAK" : "SIGTERM"] as const) {
      Deno.addSignalListener(signal, () => (Deno.removeSync(out, { recursive: true }), Deno.exit()));
    }
    for await (const { kind, paths } of watcher) {
      if (kind === "access" || paths.every((path) => /(^|[\\/])(\.|node_modules)/.test(relative(project.root, path)))) {
        continue;
      }
      // An editor's save is several events.
      clearTimeout(timer);
      timer = setTimeout(async () => {
        await (problem = problem.then(rebuild));
        for (const page of pages) page.enqueue("data: changed\n\n");
      }, 100);
    }
  } catch (error) {
    await Deno.remove(out, { recursive: true });
    throw error instanceof Deno.errors.AddrInUse
      ? new Error(`Cannot serve: port ${port} is taken; choose another with --port`)
      : error;
  }
}

function reply(body: BodyInit, type: string): Response {
  return new Response(body, { headers: { "content-type": type, "cache-control": "no-store" } });
}
