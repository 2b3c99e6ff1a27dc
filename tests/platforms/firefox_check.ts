// Debian's Firefox on an X server of its own, driven over WebDriver BiDi.

// deno-lint-ignore no-import-prefix -- In deno.json, every game that links the engine would list it too.
import puppeteer from "npm:puppeteer-core@26.3.0";
import { Desktop } from "../support/desktop.ts";
import { run, serve, tempFolder } from "../support/files.ts";
import { checkBrowser, homeIn, serveSites } from "./browser_games.ts";

const GPU_PREFERENCES = {
  webgl2: { "dom.webgpu.enabled": false, "webgl.force-enabled": true },
  webgpu: { "dom.webgpu.enabled": true, "gfx.webgpu.ignore-blocklist": true },
};

/** Besides those that puppeteer switches off. Whatever is left goes to a proxy on loopback, which refuses it. */
function quietPreferences(proxy: URL) {
  const off = [
    ...["app.normandy.enabled", "browser.region.update.enabled", "dom.push.connection.enabled"],
    ...["extensions.systemAddon.update.enabled", "media.gmp-manager.updateEnabled", "network.proxy.failover_direct"],
    ...["network.captive-portal-service.enabled", "network.connectivity-service.enabled", "network.proxy.allow_bypass"],
  ];
  return {
    ...Object.fromEntries(off.map((name) => [name, false])),
    "network.dns.disabled": true,
    "network.trr.mode": 5,
    "network.proxy.type": 1,
    "network.proxy.http": proxy.hostname,
    "network.proxy.http_port": Number(proxy.port),
    "network.proxy.ssl": proxy.hostname,
    "network.proxy.ssl_port": Number(proxy.port),
  };
}

Deno.test("Firefox plays the games, and draws as Deno does", async (t) => {
  using sites = await serveSites();
  using proxy = serve(() => new Response(null, { status: 403 }));
  await using desktop = await Desktop.start();
  const executablePath = (await run("sh", ["-c", "command -v firefox-esr || command -v firefox"])).out.trim();

  for (const [gpuApi, preferences] of Object.entries(GPU_PREFERENCES)) {
    using home = tempFolder();
    await using firefox = await puppeteer.launch({
      browser: "firefox",
      executablePath,
      headless: false,
      env: { ...Deno.env.toObject(), ...desktop.env, ...homeIn(home.path) },
      extraPrefsFirefox: { ...quietPreferences(new URL(proxy.url)), ...preferences },
      // Software draws these games slowly, and so the page is small.
      defaultViewport: { width: 480, height: 300 },
    });
    const page = await firefox.newPage();
    const browser = {
      open: (url) => page.goto(url),
      ask: (expression) =>
        page.evaluate(`(async () => JSON.stringify(await (${expression})) ?? "null")()`).then(JSON.parse),
      hold: (key) => page.keyboard.down(key),
      release: (key) => page.keyboard.up(key),
      screenshot: () => page.screenshot(),
    };
    await checkBrowser(t, browser, sites.url, gpuApi);
  }
});
