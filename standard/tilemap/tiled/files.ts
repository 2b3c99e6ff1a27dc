import { show } from "../../../core/check.ts";
import { AssetError } from "../../../core/io/asset_error.ts";
import { FileSet, type OpenFile } from "../../../core/io/file_set.ts";
import { checkHeap } from "../../../core/io/heap.ts";
import { Json } from "../../../core/io/json.ts";
import { type Loader, readBytes } from "../../../core/io/loader.ts";
import { decodeText } from "../../../core/io/text.ts";
import { MAX_INHERITED_VALUES } from "../../../core/limits.ts";
import type { Destroyable } from "../../../core/types.ts";
import { Image } from "../../../gfx/image/image.ts";
import { ImageBudget } from "../../../gfx/image/image_budget.ts";
import type { TileMapOptions } from "../tile_map.ts";
import { heapCostOf } from "./heap_cost.ts";
import { tmxAsJson } from "./tmx.ts";
import { readColor } from "./values.ts";

/** No real chain of templates and tilesets comes near this. */
const MAX_CHAIN = 16;

/** What the files of one map share. */
export class Shared {
  readonly owned: Destroyable[] = [];
  readonly warnings: Set<string> = new Set();
  readonly files: FileSet = new FileSet();
  readonly images: ImageBudget<Image> = new ImageBudget();
  /** How many points and properties its objects have taken from templates and tiles. */
  inherited = 0;
  /** The bytes of the heap that the files parsed so far will take. */
  heapCost = 0;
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

  static async openMap(loader: Loader, shared: Shared): Promise<TiledFile> {
    const json = await parse(await readBytes(loader), loader.reference, "map", shared);
    return new TiledFile(loader, json, shared, [loader.reference]);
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

  /** Counts values that an object copies. One template could otherwise be multiplied by any number of objects. */
  countInherited(count: number): void {
    this.shared.inherited += count;
    if (this.shared.inherited <= MAX_INHERITED_VALUES) return;
    throw this.refuse(
      "the objects pass the limit of 2^20 points and properties from templates and tiles; split the map",
    );
  }

  /** Opens a tileset or a template that this file names, so that a failure in `use` names both. */
  withNamed<T>(type: "tileset" | "template", name: string, use: (file: TiledFile) => Promise<T>): Promise<T> {
    const { chain, shared } = this;
    return shared.files.withNamed(this.loader, type, name, async ({ loader, bytes }) => {
      const { reference } = loader;
      if (chain.includes(reference) || chain.length > MAX_CHAIN) {
        throw new AssetError(reference, "its references form a loop; detach one of the templates in Tiled");
      }
      const json = await shared.once(`parsed ${type} ${reference}`, () => parse(bytes, reference, type, shared));
      return use(new TiledFile(loader, json, shared, [...chain, reference]));
    });
  }

  /** The same, but reads it once for the whole map. */
  named<T>(type: "tileset" | "template", name: string, read: (file: TiledFile) => Promise<T>): Promise<T> {
    return this.withNamed(type, name, (file) => this.shared.once(`${type} ${file.loader.reference}`, () => read(file)));
  }

  /** Counts the pixels that `image` will take. */
  async reserveImage(owner: Json): Promise<void> {
    const variant = String(transparentColorOf(owner));
    await this.#withImage(owner, (file) => this.shared.images.reserve(file, variant));
  }

  /** The image of a tileset, a tile or a layer, without its transparent colour. */
  image(owner: Json): Promise<Image> {
    const { images, owned, options } = this.shared;
    const { smoothing = false, crisp = false } = options;
    const rgb = transparentColorOf(owner);
    const decode = async (loader: Loader) => {
      const loaded = await Image.load(loader);
      const image = rgb ? await withoutColor(loaded, rgb) : loaded;
      owned.push(Object.assign(image, { smoothing, crisp }));
      return image;
    };
    return this.#withImage(owner, (file) => images.load(file, String(rgb), () => decode(file.loader)));
  }

  #withImage<T>(owner: Json, use: (file: OpenFile) => T | Promise<T>): Promise<T> {
    return this.shared.files.withNamed(this.loader, "image", owner.at("image").string(""), use);
  }
}

async function parse(bytes: Uint8Array, reference: string, type: string, shared: Shared): Promise<Json> {
  const json = /^\s*</.test(decodeText(bytes.subarray(0, 512)))
    ? new Json(
      tmxAsJson((await import("../../../core/io/xml.ts")).readXml(decodeText(bytes, reference), reference)),
      reference,
    )
    : Json.parse(bytes, reference);
  const found = json.at("type").string(json.at("maps").exists ? "world" : type);
  if (found !== type) throw new AssetError(reference, `it is a ${show(found)} file, not a Tiled ${type}`);
  shared.heapCost += heapCostOf(json.value);
  checkHeap(shared.heapCost, reference);
  return json;
}

/** Red, green and blue from 0 to 255. */
function transparentColorOf(owner: Json): number[] | null {
  const color = readColor(owner.at("transparentcolor"));
  return color && [color.red, color.green, color.blue].map((channel) => Math.round(channel * 255));
}

async function withoutColor(image: Image, [red, green, blue]: number[]): Promise<Image> {
  const pixels = await image.pixels();
  const { data } = pixels;
  image.destroy();
  for (let i = 0; i < data.length; i += 4) {
    if (data[i] === red && data[i + 1] === green && data[i + 2] === blue) data[i + 3] = 0;
  }
  return Image.fromPixels(image.reference, pixels);
}
