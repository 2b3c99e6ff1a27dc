import { basename, dirname, join, resolve } from "node:path";
import { listAssets, MARKER_FILE } from "./assets.ts";
import { type Bundle, bundle, CODE_FOLDER } from "./bundle.ts";
import type { Command } from "./command.ts";
import { exists, urlPathOf } from "./files.ts";
import { type Download, pageFor } from "./page.ts";
import { type Project, PROJECT_OPTIONS, projectOf } from "./project.ts";
import { zipPathFor, zipSite } from "./site_zip.ts";

export const buildCommand: Command = {
  target: "[MODULE]",
  help: "Builds a game, by default main.ts, into a folder for any static web server.",
  options: {
    ...PROJECT_OPTIONS,
    out: { value: "FOLDER", help: "Where it writes. The default is dist." },
    zip: { help: "Also writes that folder as a zip beside it, to upload to itch.io." },
  },
  async run(args) {
    const out = args.value("out") ?? "dist";
    const zip = args.has("zip") ? await zipPathFor(out) : undefined;
    // With `--also .zip`, the last zip would count as an asset.
    const assets = await build(projectOf(args), out, zip);
    if (zip) await zipSite(out, zip);
    const built = zip ? `${out} and ${basename(zip)}` : out;
    console.log(`Built ${built}, with ${assets} asset file(s). Everything in it is public once you upload it.`);
  },
};

/** Writes a static site, and returns the number of assets in it. A failure leaves the last build as it was. */
export async function build(project: Project, out: string, notAnAsset?: string): Promise<number> {
  const { root } = project;
  await checkOut(out);

  const code = await bundle(project, "browser");
  const assets = (await listAssets(project)).filter((asset) => resolve(root, asset) !== notAnAsset);
  const ownPage = join(root, "index.html");
  const page = pageFor(
    await downloadsFor(code, root),
    await exists(ownPage) ? await Deno.readTextFile(ownPage) : undefined,
  );

  if (await exists(out)) {
    for (const { name } of Deno.readDirSync(out)) await Deno.remove(join(out, name), { recursive: true });
  }
  await Deno.mkdir(join(out, CODE_FOLDER), { recursive: true });
  await Deno.writeTextFile(join(out, MARKER_FILE), "The next build replaces this whole folder.\n");
  await Deno.writeTextFile(join(out, "index.html"), page);
  for (const [name, bytes] of code.files) {
    const file = join(out, CODE_FOLDER, name);
    await Deno.mkdir(dirname(file), { recursive: true });
    await Deno.writeFile(file, bytes);
  }
  await Deno.writeTextFile(join(out, CODE_FOLDER, "licenses.txt"), code.licences);
  for (const asset of assets) {
    const copy = join(out, asset);
    await Deno.mkdir(dirname(copy), { recursive: true });
    await Deno.copyFile(join(root, asset), copy);
  }
  return assets.length;
}

/** What the first frame needs. A browser fetches them in this order. */
async function downloadsFor({ files, first }: Bundle, root: string): Promise<Download[]> {
  const code = (name: string, kind: Download["kind"]) => {
    return { url: `${CODE_FOLDER}/${urlPathOf(name)}`, size: files.get(name)!.length, kind };
  };
  const downloads = [
    ...first.files.map((name) => code(name, name.endsWith(".wasm") ? "wasm" : "script")),
    ...first.webGlFiles.map((name) => code(name, "webgl")),
  ];
  for (const asset of first.assets) {
    const url = urlPathOf(asset);
    // A name such as "a@2x.png" has one address as a path and another in `new URL`, and would be fetched twice.
    if (url !== encodeURI(asset)) continue;
    downloads.push({ url, size: (await Deno.stat(join(root, asset))).size, kind: "asset" });
  }
  return downloads;
}

async function checkOut(out: string): Promise<void> {
  if (await exists(out) && !await exists(join(out, MARKER_FILE)) && [...Deno.readDirSync(out)].length > 0) {
    throw new Error(
      `Cannot build into "${out}": it holds files that no build wrote; empty it, or choose another --out`,
    );
  }
}
