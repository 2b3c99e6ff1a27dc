import { Image } from "../../gfx/image/image.ts";
import { PATCH } from "../../gfx/internal.ts";
import { MAX_ATLAS_IMAGE } from "../../gfx/render/atlas.ts";
import { Patch } from "../../gfx/render/patch.ts";
import { ShelfPacker } from "../../gfx/render/shelf_packer.ts";
import type { GlyphPicture } from "./rasterize.ts";

/** Pages are small enough for the atlas, so that text and sprites share a draw call. */
const PAGE_SIDE = MAX_ATLAS_IMAGE;
/** 8 MiB of pages for each font. */
const MAX_PIXELS = 32 * PAGE_SIDE ** 2;
/** Beyond this many entries, those of blank glyphs, which take no page, are dropped. */
const MAX_ENTRIES = 50_000;

interface Page {
  readonly image: Image;
  readonly packer: ShelfPacker;
  readonly keys: number[];
  /** The value of the clock when one of its glyphs was last used. */
  used: number;
}

/** A glyph on a page. (x, y) is its top-left corner from its origin, in pixels of the page. */
export interface Glyph {
  readonly patch: Patch;
  readonly x: number;
  readonly y: number;
  readonly colored: boolean;
  readonly page: Page;
}

/**
 * Glyph pictures by key. When the pages are full, the one used longest ago goes. What has been drawn from it in this
 * frame is safe, because an image gives up its place on the GPU only after the submit.
 */
export class GlyphPages {
  readonly #glyphs = new Map<number, Glyph | null>();
  #pages: Page[] = [];
  #clock = 0;

  get images(): Image[] {
    return this.#pages.map((page) => page.image);
  }

  /** Null for a blank glyph, and undefined for one that is not loaded. */
  get(key: number): Glyph | null | undefined {
    const glyph = this.#glyphs.get(key);
    if (glyph) glyph.page.used = this.#clock;
    return glyph;
  }

  add(key: number, picture: GlyphPicture | null): Glyph | null {
    if (this.#glyphs.size > MAX_ENTRIES) this.#glyphs.forEach((glyph, each) => glyph ?? this.#glyphs.delete(each));
    const glyph = picture && this.#place(picture);
    glyph?.page.keys.push(key);
    this.#glyphs.set(key, glyph);
    return glyph;
  }

  clear(): void {
    for (const page of this.#pages) page.image.destroy();
    this.#pages = [];
    this.#glyphs.clear();
  }

  #place(picture: GlyphPicture): Glyph {
    const { x, y, width, height, colored } = picture;
    for (let i = this.#pages.length - 1;; i--) {
      const page = this.#pages[i] ?? this.#open(Math.max(PAGE_SIDE, width, height)),
        place = page.packer.allocate(width, height);
      if (!place) continue;
      const { bitmap } = page.image[PATCH];
      bitmap.write(place, picture.bytes());
      page.used = ++this.#clock;
      return { patch: new Patch(bitmap, place.x, place.y, width, height), x, y, colored, page };
    }
  }

  #open(side: number): Page {
    const pixels = () => this.#pages.reduce((sum, page) => sum + page.packer.size ** 2, side ** 2);
    while (this.#pages.length > 0 && pixels() > MAX_PIXELS) {
      const oldest = this.#pages.reduce((one, other) => other.used < one.used ? other : one);
      this.#pages.splice(this.#pages.indexOf(oldest), 1);
      for (const key of oldest.keys) this.#glyphs.delete(key);
      oldest.image.destroy();
    }
    const page = { image: new Image("a glyph page", side, side), packer: new ShelfPacker(side), keys: [], used: 0 };
    this.#pages.push(page);
    return page;
  }
}
