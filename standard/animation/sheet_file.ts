// The JSON that Aseprite and TexturePacker write: frames as a hash or an array, on one page or several.

import { AssetError } from "../../core/io/asset_error.ts";
import { Json } from "../../core/io/json.ts";
import { type Loader, readBytes } from "../../core/io/loader.ts";
import { loadNamedFile } from "../../core/io/named_file.ts";
import { MAX_IMAGE_SIDE } from "../../core/limits.ts";
import type { Bounds } from "../../core/types.ts";
import { Image, type ImageOptions } from "../../gfx/image/image.ts";
import { Region } from "../../gfx/image/region.ts";
import { PATCH } from "../../gfx/internal.ts";
import { Patch } from "../../gfx/render/patch.ts";
import type { Skin } from "../../gfx/types.ts";
import { type AnimationDirection, DIRECTIONS } from "./animation.ts";

export interface Frame {
  readonly name: string;
  readonly skin: Skin;
  readonly seconds: number;
}

export interface Tag {
  readonly frames: readonly Frame[];
  readonly direction: AnimationDirection;
  readonly loop: true | number;
}

export interface Sheet {
  readonly images: readonly Image[];
  readonly frames: readonly Frame[];
  readonly tags: ReadonlyMap<string, Tag>;
}

const MAX_PACKS = 256;

export async function readSheet(first: Loader, options: ImageOptions): Promise<Sheet> {
  const files = [{ loader: first, json: Json.parse(await readBytes(first), first.reference) }];
  // Each pack of a multipack names all the others, so the first one's list is enough.
  const packs = files[0].json.at("meta").at("related_multi_packs").items();
  if (packs.length > MAX_PACKS) throw new AssetError(first.reference, `it names more than ${MAX_PACKS} other packs`);
  for (const name of new Set(packs.map((pack) => pack.string()))) {
    if (first.resolve(name).reference === first.reference) continue;
    files.push(
      await loadNamedFile(
        first,
        "pack",
        name,
        async (loader) => ({ loader, json: Json.parse(await readBytes(loader), loader.reference) }),
      ),
    );
  }

  const images: Image[] = [], frames: Frame[] = [], tags = new Map<string, Tag>();
  for (const { loader, json } of files) {
    const pages = json.at("textures").exists ? json.at("textures").items() : [json], start = frames.length;
    if (pages.length === 0) throw noFrames(loader);
    for (const page of pages) {
      const list = page.at("frames"),
        entries = Array.isArray(list.value)
          ? list.items().map((item, i) => [item.at("filename").string(`${i}`), item] as const)
          : list.entries();
      if (entries.length === 0) throw noFrames(loader);
      const name = (page === json ? json.at("meta") : page).at("image").string("");
      const image = await loadNamedFile(
        loader,
        "image",
        name,
        (file) => Image.load(file, options),
        pages.length === 1 ? "png" : undefined,
      );
      images.push(image);
      for (const [name, entry] of entries) frames.push(readFrame(name, entry, image));
    }
    for (const tag of json.at("meta").at("frameTags").items()) {
      tags.set(tag.at("name").string(), readTag(tag, frames.slice(start)));
    }
  }

  const byName = new Map(frames.map((frame) => [frame.name, frame]));
  for (const [name, list] of files.flatMap(({ json }) => json.at("animations").entries())) {
    const named = list.items().map((item) => {
      const frame = byName.get(item.string());
      if (!frame) throw item.wrong("the name of a frame");
      return frame;
    });
    if (named.length > 0) tags.set(name, { frames: named, direction: "forward", loop: true });
  }
  return { images, frames, tags };
}

function noFrames({ reference }: Loader): AssetError {
  return new AssetError(reference, "it has no frames; export it from Aseprite or TexturePacker as JSON");
}

function readFrame(name: string, entry: Json, image: Image): Frame {
  const stored = readBox(entry.at("frame")), { width, height } = stored, turned = entry.at("rotated").boolean();
  const trim = entry.at("spriteSourceSize"),
    whole = entry.at("sourceSize"),
    pivot = entry.at(entry.at("pivot").exists ? "pivot" : "anchor");
  const fullWidth = whole.at("w").integer(0, MAX_IMAGE_SIDE, width),
    fullHeight = whole.at("h").integer(0, MAX_IMAGE_SIDE, height);
  const patch = new Patch(image[PATCH].bitmap, stored.x, stored.y, turned ? height : width, turned ? width : height);
  if (patch.x + patch.width > image.width || patch.y + patch.height > image.height) {
    throw new AssetError(
      entry.source,
      `its frame "${name}" lies outside the ${image.width}×${image.height} pixels of "${image.reference}"; export both again`,
    );
  }
  patch.frame(
    turned,
    trim.at("x").number(0) - fullWidth * pivot.at("x").number(0.5),
    trim.at("y").number(0) - fullHeight * pivot.at("y").number(0.5),
  );
  return {
    name,
    skin: new Region(patch, fullWidth, fullHeight),
    seconds: Math.max(1, entry.at("duration").number(100)) / 1000,
  };
}

function readBox(json: Json): Bounds {
  const [x, y, width, height] = ["x", "y", "w", "h"].map((key) => json.at(key).integer(0, MAX_IMAGE_SIDE));
  return { x, y, width, height };
}

function readTag(tag: Json, frames: readonly Frame[]): Tag {
  const from = tag.at("from").integer(0, frames.length - 1), to = tag.at("to").integer(from, frames.length - 1);
  const direction = tag.at("direction").string("forward") as AnimationDirection;
  if (!DIRECTIONS.includes(direction)) throw tag.at("direction").wrong(`one of ${DIRECTIONS.join(", ")}`);
  return { frames: frames.slice(from, to + 1), direction, loop: tag.at("repeat").integer(0, Infinity, 0) || true };
}
