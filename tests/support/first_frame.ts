// Measures what a page downloads before its first frame, in real Chromium.

import { gzipSync } from "node:zlib";
import { serve } from "./files.ts";

const TYPES = { js: "text/javascript", html: "text/html", wasm: "application/wasm" };
/** A page that has asked for nothing for this long is taken to be waiting. A wrong guess only adds a round. */
const QUIET_MS = 250;

/**
 * Serves a folder gzipped, and holds every answer back until the page has stopped asking. Each such round is a round
 * trip, however quick the machine is. The page must set `drawn` in its first frame.
 */
export async function measureFirstFrame(browser, folder: string, { waiting = async () => {} } = {}) {
  const rounds: string[][] = [];
  let held: (() => void)[] = [];
  let asked: string[] = [];
  let bytes = 0;
  using server = serve(async ({ url }) => {
    const name = decodeURIComponent(new URL(url).pathname).replace(/\/$/, "/index.html").slice(1);
    const file = await Deno.readFile(`${folder}/${name}`).catch(() => null);
    if (!file) return new Response("", { status: 404 });
    const body = gzipSync(file);
    bytes += body.length;
    asked.push(name);
    await new Promise((resolve) => held.push(resolve));
    const headers = { "content-type": TYPES[name.split(".").pop()] ?? "", "cache-control": "no-store" };
    return new Response(body, { headers: { ...headers, "content-encoding": "gzip" } });
  });

  await browser.open("about:blank");
  const opening = browser.open(server.url);
  const deadline = Date.now() + 30_000;
  while (held.length > 0 || rounds.length === 0 || !await browser.ask("globalThis.drawn === true")) {
    if (Date.now() > deadline) throw new Error(`No frame was drawn after ${rounds.join("; ")}: ${browser.errors}`);
    const count = held.length;
    await new Promise((resolve) => setTimeout(resolve, count > 0 ? QUIET_MS : 40));
    if (count === 0 || held.length > count) continue;
    if (rounds.length === 1) await waiting();
    rounds.push(asked);
    for (const answer of held) answer();
    held = [];
    asked = [];
    await opening;
  }
  return { bytes, rounds, files: rounds.flat() };
}
