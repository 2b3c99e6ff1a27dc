import { AssetCache } from "../../core/cache/asset_cache.ts";
import { Image, type ImageOptions } from "./image.ts";

/**
 * Images by name. A name is a path or a URL, unless it has been made an alias.
 *
 * ```ts
 * import { ImageCache } from "@leveret/engine";
 *
 * using images = new ImageCache(); // In a game: game.images
 * images.alias("hero", "examples/hello/rabbit.png");
 * const hero = await images.load("hero");
 * console.log(images.get("hero") === hero); // true
 * ```
 */
export class ImageCache extends AssetCache<Image, ImageOptions> {
  /** Makes an empty cache. Each game has one already, as `game.images`. */
  constructor() {
    super(Image.load);
  }
}
