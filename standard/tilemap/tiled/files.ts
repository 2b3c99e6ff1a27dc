import { show } from "../../../core/check.ts";
import { AssetError } from "../../../core/io/asset_error.ts";
import { Json } from "../../../core/io/json.ts";
import { type Loader, readBytes } from "../../../core/io/loader.ts";
import { loadNamedFile } from "../../../core/io/named_file.ts";
import { decodeText } from "../../../core/io/text.ts";
import type { Destroyable } from "../../../core/types.ts";
import { Image } from "../../../gfx/image/image.ts";
import type { TileMapOptions } from "../tile_map.ts";
import { tmxAsJson } from "./tmx.ts";
import { readColor } from "./values.ts";

/** No real chain of templates and tilesets comes near this. */
const MAX_CHAIN = 16;

/** What the files of one map share. */
export class Shared {
  readonly owned: Destroyable[] = [];
  readonly warnings: Set<string> = new Set();
  readonly #loaded = new Map<string, unknown>();

  constructor(readonly options: TileMapOptions) {}

  async once<T>(key: string, load: () => Promise<T>): Promise<T> {
    if (!this.#loaded.has(key)) this.#loaded.set(key, await load());
    return this.#loaded.get(key) as T;
  }
}

/** A map, a tileset or a template, in either format. */
export class TiledFile {
  private constructor(
    readonly loader: Loader,
    readonly json: Json,
    readonly shared: Shared,
    readonly chain: string[],
  ) {}

  static async open(loader: Loader, type: string, shared: Shared, chain: string[] = []): Promise<TiledFile> {
    const { reference } = loader, bytes = await readBytes(loader);
    const json = /^\s*</.test(decodeText(bytes.subarray(0, 512)))
      ? new Json(tmxAsJson((await import("../../../core/io/xml.ts")).readXml(decodeText(bytes), reference)), reference)
      : Json.parse(bytes, reference);
    const found = json.at("type").string(json.at("maps").exists ? "world" : type);
    if (found !== type) throw new AssetError(reference, `it is a ${show(found)} file, not a Tiled ${type}`);
    return new TiledFile(loader, json, shared, [...chain, reference]);
  }

  refuse(reason: string): AssetError {
    return new AssetError(this.loader.reference, reason);
  }

  /** Runs a step of reading, so that its failure says which part of the file it was in. */
  async within<T>(part: string, step: () => Promise<T>): Promise<T> {
    try {
      return await step();
    } catch (cause) {
      if (!(cause instanceof AssetError || cause instanceof RangeError)) throw cause;
      const reason = cause instanceof AssetError
        ? cause.reason
        : cause.message.replace(/^./, (first) => first.toLowerCase());
      throw new AssetError(this.loader.reference, part ? `in ${part}, ${reason}` : reason, { cause });
    }
  }

  /** Reads a tileset or a template that this file names, once for the whole map. */
  named<T>(type: "tileset" | "template", name: string, read: (file: TiledFile) => Promise<T>): Promise<T> {
    return loadNamedFile(this.loader, type, name, (loader) => {
      const { reference } = loader, { chain, shared } = this;
      if (chain.includes(reference) || chain.length > MAX_CHAIN) {
        throw new AssetError(reference, "its references form a loop; detach one of the templates in Tiled");
      }
      return shared.once(`${type} ${reference}`, async () => read(await TiledFile.open(loader, type, shared, chain)));
    });
  }

  /** The image of a tileset, a tile or a layer, without its transparent colour. */
  image(owner: Json): Promise<Image> {
    const key = readColor(owner.at("transparentcolor")), { shared } = this;
    const { smoothing = false, crisp = false } = shared.options;
    const rgb = key && [key.red, key.green, key.blue].map((channel) => Math.round(channel * 255));
    return loadNamedFile(
      this.loader,
      "image",
      owner.at("image").string(""),
      (loader) =>
        shared.once(`image ${rgb} ${loader.reference}`, async () => {
          const loaded = await Image.load(loader), image = rgb ? await withoutColor(loaded, rgb) : loaded;
          shared.owned.push(Object.assign(image, { smoothing, crisp }));
          return image;
        }),
    );
  }
}

async function withoutColor(image: Image, [red, green, blue]: number[]): Promise<Image> {
  const pixels = await image.pixels(), { data } = pixels;
  for (let i = 0; i < data.length; i += 4) {
    if (data[i] === red && data[i + 1] === green && data[i + 2] === blue) data[i + 3] = 0;
  }
  return Image.fromPixels(image.reference, pixels);
}
