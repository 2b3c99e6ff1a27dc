// WebKitGTK, which shares Safari's engine, on an X server of its own. Its MiniBrowser makes no requests by itself.

import { Desktop, eventually } from "../support/desktop.ts";
import { tempFolder } from "../support/files.ts";
import { checkBrowser, homeIn, serveSites } from "./browser_games.ts";

/** WebDriver's characters for the keys that have none. */
const KEYS = { Enter: "\uE006" };

function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** Sends a command of the WebDriver protocol. */
async function command(method: string, url: string, body?: object) {
  const response = await fetch(url, { method, body: JSON.stringify(body), signal: AbortSignal.timeout(60_000) });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
  return value;
}

Deno.test("WebKit plays the games, and draws as Deno does", async (t) => {
  using sites = await serveSites();
  using home = tempFolder();
  await using desktop = await Desktop.start();
  const port = freePort();
  await using _driver = new Deno.Command("WebKitWebDriver", {
    args: ["--host=127.0.0.1", `--port=${port}`],
    env: { ...desktop.env, ...homeIn(home.path) },
    stdout: "null",
    stderr: "null",
  }).spawn();
  const driver = `http://127.0.0.1:${port}`;
  await eventually(() => command("GET", `${driver}/status`));
  const { sessionId } = await command("POST", `${driver}/session`, { capabilities: {} });
  const session = `${driver}/session/${sessionId}`;
  const post = (path, body) => command("POST", `${session}/${path}`, body);
  const key = (type, name) =>
    post("actions", { actions: [{ type: "key", id: "keyboard", actions: [{ type, value: KEYS[name] ?? name }] }] });

  try {
    // Software draws these games slowly, and so the window is small.
    await post("window/rect", { width: 480, height: 340 });
    const browser = {
      open: (url) => post("url", { url }),
      ask: (expression) => post("execute/sync", { script: `return ${expression}`, args: [] }),
      hold: (name) => key("keyDown", name),
      release: (name) => key("keyUp", name),
      screenshot: async () => Uint8Array.fromBase64(await command("GET", `${session}/screenshot`)),
    };
    await checkBrowser(t, browser, sites.url, "webgl2");
  } finally {
    await command("DELETE", session);
  }
});
