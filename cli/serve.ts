import { extname, join, relative } from "node:path";
import { messageOf } from "../core/check.ts";
import { build } from "./build.ts";
import type { Command } from "./command.ts";
import { isInside } from "./files.ts";
import { type Project, PROJECT_OPTIONS, projectOf } from "./project.ts";

const TYPES: Readonly<Record<string, string>> = {
  ".js": "text/javascript",
  ".wasm": "application/wasm",
  ".json": "application/json",
  ".mjs": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".html": "text/html",
};
const RELOAD = `<script>new EventSource("/leveret/changes").onmessage = () => location.reload();</script>`;
const HIDE_WEBGPU = "<script>delete Navigator.prototype.gpu;</script>";
/** A script before the doctype would change how the page is laid out. */
const PAGE_START = /^(\s*(<!--[^]*?-->\s*)*<!doctype[^>]*>)?/i;
const HIDDEN_OR_PACKAGE = /(^|[\\/])(\.|node_modules)/;
/** An editor's save is several events, so a build waits for this much quiet. */
const DEBOUNCE_MS = 100;
const MAX_PORT = 65535;

/** The event stream of an open page. */
type Page = ReadableStreamDefaultController<string>;

export const serveCommand: Command = {
  target: "[MODULE]",
  help: "Serves that build to this computer, and reloads the page when a file changes.",
  options: {
    ...PROJECT_OPTIONS,
    port: { value: "NUMBER", help: "Where it listens. The default is 8000, and 0 picks a free port." },
    webgl: { help: "Hides WebGPU from the page, to try the game as a browser without it does." },
  },
  run: (args) => serve(projectOf(args), parsePort(args.value("port") ?? "8000"), args.has("webgl")),
};

function parsePort(text: string): number {
  const port = Number(text);
  if (!/^\d+$/.test(text) || port > MAX_PORT) throw new Error(`--port takes a number up to ${MAX_PORT}, not "${text}"`);
  return port;
}

/** Serves a game on loopback until it is interrupted. Each change builds it again, and reloads the open pages. */
export async function serve(project: Project, port: number, hidesWebGpu = false): Promise<void> {
  const out = await Deno.makeTempDir({ prefix: "leveret-" });
  const pages = new Set<Page>();
  const rebuild = () => tryBuild(project, out);
  const watcher = Deno.watchFs(project.root);
  let problem = rebuild();
  let timer: ReturnType<typeof setTimeout> | undefined;

  const respond = async (request: Request): Promise<Response> => {
    const { hostname, pathname } = new URL(request.url);
    // Another site could point its own name at this address, and then read the answers.
    if (hostname !== "localhost" && hostname !== "127.0.0.1") return new Response("Use localhost", { status: 403 });
    if (pathname === "/leveret/changes") return subscribe(pages);
    return replyWithFile(out, pathname, await problem, hidesWebGpu);
  };

  try {
    await problem;
    Deno.serve({
      hostname: "127.0.0.1",
      port,
      onListen: (address) => console.log(`Play at http://127.0.0.1:${address.port}/`),
    }, respond);
    removeOnInterrupt(out);

    for await (const { kind, paths } of watcher) {
      const isIgnored = paths.every((path) => HIDDEN_OR_PACKAGE.test(relative(project.root, path)));
      if (kind === "access" || isIgnored) continue;
      clearTimeout(timer);
      timer = setTimeout(async () => {
        problem = problem.then(rebuild);
        await problem;
        for (const page of pages) page.enqueue("data: changed\n\n");
      }, DEBOUNCE_MS);
    }
  } catch (error) {
    await Deno.remove(out, { recursive: true });
    throw error instanceof Deno.errors.AddrInUse
      ? new Error(`Cannot serve: port ${port} is taken; choose another with --port`)
      : error;
  }
}

/** Gives the message of a failure, which it also prints, or else "". */
async function tryBuild(project: Project, out: string): Promise<string> {
  try {
    await build(project, out);
    return "";
  } catch (error) {
    const message = messageOf(error);
    console.error(message);
    return message;
  }
}

function removeOnInterrupt(folder: string): void {
  const terminate = Deno.build.os === "windows" ? "SIGBREAK" : "SIGTERM";
  for (const signal of ["SIGINT", terminate] as const) {
    Deno.addSignalListener(signal, () => {
      Deno.removeSync(folder, { recursive: true });
      Deno.exit();
    });
  }
}

/** Opens an event stream, which stays in `pages` until its page closes. */
function subscribe(pages: Set<Page>): Response {
  let page: Page;
  const events = new ReadableStream<string>({
    start(controller) {
      page = controller;
      pages.add(page);
      page.enqueue(": open\n\n");
    },
    cancel() {
      pages.delete(page);
    },
  });
  return reply(events.pipeThrough(new TextEncoderStream()), "text/event-stream");
}

/** Answers from the build in `out`. After a failed build, the page shows the `failure` in place of the game. */
async function replyWithFile(out: string, pathname: string, failure: string, hidesWebGpu: boolean): Promise<Response> {
  try {
    if (pathname === "/" || pathname === "/index.html") {
      const page = failure ? `<pre>${escapeHtml(failure)}</pre>` : await Deno.readTextFile(join(out, "index.html"));
      const shown = hidesWebGpu ? page.replace(PAGE_START, (start) => start + HIDE_WEBGPU) : page;
      return reply(shown + RELOAD, "text/html; charset=utf-8");
    }
    const file = join(out, decodeURIComponent(pathname));
    if (isInside(file, out)) {
      return reply(await Deno.readFile(file), TYPES[extname(file).toLowerCase()] ?? "application/octet-stream");
    }
  } catch {
    // A bad name and a missing file get the same answer.
  }
  return new Response("Not found", { status: 404 });
}

function escapeHtml(text: string): string {
  return text.replace(/[<&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function reply(body: BodyInit, type: string): Response {
  return new Response(body, { headers: { "content-type": type, "cache-control": "no-store" } });
}
