import { GroupedCache } from "../../core/cache/grouped_cache.ts";
import { show } from "../../core/check.ts";
import type { Source } from "../../core/io/loader.ts";
import { Image, type ImageOptions } from "./image.ts";

/** Images by name. A name is a path or a URL, unless it has been made an alias. */
export class ImageCache extends GroupedCache<Image> {
  readonly #aliases: Map<string, { source: Source; options: ImageOptions }>;

  /** Makes an empty cache. Each game has one already, as `game.images`. */
  constructor() {
    const aliases = new Map<string, { source: Source; options: ImageOptions }>();
    super(async (reference) => {
      const alias = aliases.get(reference);
      return await Image.load(alias?.source ?? reference, { ...alias?.options, reference });
    });
    this.#aliases = aliases;
  }

  /** Says where the image of a name comes from, and how it is filtered. It does not load it. */
  alias(name: string, source: Source, options: Omit<ImageOptions, "reference"> = {}): void {
    if (this.contains(name) && String(this.#aliases.get(name)?.source ?? name) !== String(source)) {
      throw new Error(`Cannot make ${show(name)} an alias: an image of that name is loaded; removeAndDestroy it first`);
    }
    this.#aliases.set(name, { source, options });
  }
}
