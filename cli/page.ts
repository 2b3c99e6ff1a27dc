// The page around a built game. All its addresses are relative, so it works under any path.

/** A file that the page asks for at once. Its size, in bytes, is its share of the progress bar. */
export interface Download {
  readonly url: string;
  readonly size: number;
  /** "webgl" is a script that only a browser without WebGPU needs. */
  readonly kind: "script" | "webgl" | "wasm" | "asset";
}

/** In a game's own page, this comment is replaced by the progress bar, the messages and the script that starts it. */
const PLACEHOLDER = /<!--\s*leveret\s*-->/i;

const PAGE = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Loading</title>
<link rel="icon" href="data:,">
<style>
  html { background: #000; }
  html, body, canvas { margin: 0; width: 100%; height: 100%; display: block; overflow: hidden; }
</style>
<canvas data-leveret></canvas>
<!-- leveret -->
</html>
`;

const MARKUP = `<style>
  .leveret { position: fixed; inset: 30% 10% auto; padding: 1em; font: 18px/1.5 sans-serif; color: #fff; }
  p.leveret { top: 15%; margin: 0; max-height: 65%; overflow: auto; white-space: pre-wrap; background: #222; }
  #leveret-loading { top: 40%; text-align: center; pointer-events: none; text-shadow: 0 0 3px #000; }
  #leveret-loading progress { display: block; width: min(100%, 20em); margin: 0.5em auto; }
</style>
<label class="leveret" id="leveret-loading">Loading<progress></progress></label>
<p class="leveret" id="leveret-problem" role="alert" hidden></p>
<noscript><style>#leveret-loading { display: none; }</style><p class="leveret">This game needs JavaScript.</p></noscript>`;

/** The body of a function of `downloads`. It is no module, since a page that is opened as a file may not run those. */
const SCRIPT = `
  const loading = document.getElementById("leveret-loading");
  const problem = document.getElementById("leveret-problem");
  const say = (text) => {
    loading.remove();
    Object.assign(problem, { hidden: false, textContent: text });
  };
  if (location.protocol === "file:") {
    return say("This game must come from a web server. It cannot be opened as a file.\\n\\n" +
      'Upload its folder to a web host, or its zip to itch.io. To try it on this computer, run "deno task serve" ' +
      "in the folder of its source.");
  }

  // The first problem is the cause of the rest.
  const crash = (error) => problem.hidden && say(error?.message ?? String(error));
  // An event without an error is the browser's own, or an extension's.
  addEventListener("error", ({ error }) => error && crash(error));
  addEventListener("unhandledrejection", ({ reason }) => crash(reason));
  addEventListener("leveret-first-frame", () => loading.remove());
  // During text entry a click moves no focus, so in a frame, as on itch.io, the keys would stay with the outer page.
  addEventListener("pointerdown", () => window.focus());
  // The game may have lived through it.
  problem.ondblclick = () => problem.hidden = true;

  const lost = async (url) => {
    if (!problem.hidden) return;
    const start = 'The game could not be downloaded: "' + url.split("?")[0] + '" ';
    say(start + "did not arrive. Check the connection, and load the page again.");
    const { ok, status, headers } = await fetch(url, { method: "HEAD" }).catch(() => ({}));
    const type = headers?.get("content-type");
    if (ok && /\\.js(\\?|$)/.test(url) && !/script/.test(type)) {
      say(start + 'came as "' + type + '". The server must send .js files as "text/javascript".');
    } else if (status === 404 && /\\/[^/.]+$/.test(location.pathname)) {
      say(start + 'did not arrive. Try this address with a "/" at its end.');
    }
  };
  let wanted = 0;
  let arrived = 0;
  const request = ({ url, size, kind }) => {
    const link = document.createElement("link");
    const isScript = kind === "script" || kind === "webgl";
    Object.assign(link, isScript ? { rel: "modulepreload" } : { rel: "preload", as: "fetch", crossOrigin: "" });
    link.href = url;
    wanted += size;
    // The game says for itself if it misses an asset.
    link.onerror = () => kind === "asset" || lost(url);
    link.onload = () => {
      // To a preload, an error page is as good as the file.
      if (performance.getEntriesByName(link.href)[0]?.responseStatus >= 400) return link.onerror();
      arrived += size;
      loading.lastChild.value = arrived / wanted;
    };
    document.head.append(link);
  };
  downloads.filter(({ kind }) => kind !== "webgl").forEach(request);
  const withoutWebGpu = () => downloads.filter(({ kind }) => kind === "webgl").forEach(request);
  Promise.resolve(navigator.gpu?.requestAdapter()).then((adapter) => adapter || withoutWebGpu(), withoutWebGpu);

  // A program that opens no window has no first frame.
  const endIfWindowless = () => document.querySelector("[data-leveret=taken]") || loading.remove();
  import("./" + downloads[0].url).then(() => setTimeout(endIfWindowless, 1000), (error) => {
    const isDownload = /dynamically imported module|Importing a module script/.test(error?.message);
    if (isDownload) lost(/leveret\\/\\S+/.exec(error.message)?.[0] ?? downloads[0].url);
    reportError(error);
  });
`;

/** The usual page, or else the game's own with its placeholder filled in. The first download is the main script. */
export function pageFor(downloads: readonly Download[], ownPage = PAGE): string {
  // With this escape, no file's name can end the script.
  const list = JSON.stringify(downloads).replaceAll("<", "\\u003c");
  return ownPage.replace(PLACEHOLDER, () => `${MARKUP}\n<script>((downloads) => {${SCRIPT}})(${list});</script>`);
}
