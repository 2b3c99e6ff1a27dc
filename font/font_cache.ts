import { AssetCache } from "../core/cache/asset_cache.ts";
import type { Font, FontOptions } from "./font.ts";

/**
 * Fonts by name. A name is whatever `Font.load` takes, such as "DejaVu Sans-BOLD-18", unless it has been made an alias.
 * "default" is the engine's own font.
 *
 * ```ts
 * import { FontCache } from "@leveret/engine";
 *
 * const fonts = new FontCache();
 * const font = await fonts.load("default");
 * console.log(font.widthOf("Hop"));
 * ```
 */
export class FontCache extends AssetCache<Font, FontOptions> {
  /** Makes an empty cache. Each game has one already, as `game.fonts`. */
  constructor() {
    super(async (source, options) => {
      // A game without text should not have to download the code for fonts.
      const { Font } = await import("./font.ts");
      return source === "default" ? Font.default(options) : Font.load(source, options);
    });
  }
}
