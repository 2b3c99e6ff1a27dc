import { Lru } from "../../core/cache/lru.ts";
import { ShelfPacker } from "../../core/packing/shelf_packer.ts";
import type { Bounds } from "../../core/types.ts";
import { warnOnce } from "../../core/warn.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { Image } from "../../gfx/image/image.ts";
import { writePixels } from "../../gfx/image/write_pixels.ts";
import type { Skin } from "../../gfx/types.ts";
import { FrameClock } from "../culling/frame_clock.ts";
import type { GlyphPicture } from "./rasterize.ts";

/** Pages are small enough to share a texture with other small images. */
const PAGE_SIDE = 256;
/** A font's pages take 8 MiB, unless more are on the screen. */
const USUAL_PIXELS = 2 ** 21;
/** They never take more than 256 MiB. */
const MAX_PIXELS = 2 ** 26;
/** Only this many of the newest pages are searched for room. */
const OPEN_PAGES = 8;
const MAX_BLANKS = 2 ** 15;

interface Page {
  readonly image: Image;
  readonly pixels: number;
  readonly keys: number[];
  /** How many glyphs had been added when one of its own was last used. */
  used: number;
  /** The frame in which one was last drawn, or -1. */
  drawn: number;
}

/** A picture whose top-left corner is (x, y) from its origin. */
export interface GlyphPixels extends Bounds {
  /** Straight RGBA. */
  readonly bytes: Uint8ClampedArray;
  /** Whether it has colours of its own, which the current colour must not tint. */
  readonly colored: boolean;
}

/** A picture on a page. */
export interface Glyph extends GlyphPixels {
  readonly skin: Skin;
  readonly page: Page;
  /** If its key is only a hash: the numbers that the hash was made from. */
  readonly signature: readonly number[] | undefined;
}

type Picture = Pick<GlyphPicture, keyof GlyphPixels>;

/**
 * Glyph pictures by key. When the pages are full, those used longest ago go, but not one that this frame or the last
 * has drawn from. Drawing that is recorded is safe even at the upper limit, because an image gives up its place on the
 * GPU only after the submit.
 */
export class GlyphPages {
  readonly #glyphs = new Map<number, Glyph>();
  readonly #blanks = new Lru<number, null>(MAX_BLANKS);
  readonly #clock = new FrameClock();
  /** From the oldest to the newest. */
  #pages: Page[] = [];
  #open: { page: Page; packer: ShelfPacker }[] = [];
  #pixels = 0;
  #added = 0;

  get images(): Image[] {
    return this.#pages.map((page) => page.image);
  }

  /** Call before drawing glyphs. */
  beginDrawing(g: Graphics): void {
    if (this.#clock.advance(g)) this.#dropUnseen(USUAL_PIXELS);
  }

  markDrawn(glyph: Glyph): void {
    glyph.page.drawn = this.#clock.now;
  }

  /** Null for a blank glyph, and undefined for one that is not loaded. */
  get(key: number): Glyph | null | undefined {
    const glyph = this.#glyphs.get(key);
    if (!glyph) return this.#blanks.get(key);
    glyph.page.used = this.#added;
    return glyph;
  }

  add(key: number, picture: Picture | null, signature?: readonly number[]): Glyph | null {
    if (!picture) return this.#blanks.set(key, null);
    const { x, y, width, height, colored } = picture;
    const { page, place } = this.#allocate(width, height);
    const bytes = picture.bytes();
    writePixels(page.image, new ImageData(bytes, width, height), place.x, place.y);
    this.#added++;
    page.used = this.#added;
    page.keys.push(key);
    const skin = page.image.region(place.x, place.y, width, height);
    const glyph = { x, y, width, height, bytes, colored, skin, page, signature };
    this.#glyphs.set(key, glyph);
    return glyph;
  }

  clear(): void {
    for (const page of this.#pages) this.#destroy(page);
    this.#pages = [];
    this.#blanks.clear();
  }

  #allocate(width: number, height: number): { page: Page; place: Bounds } {
    // A glyph too large to share with another of its size would leave most of a square page empty.
    const isLarge = Math.min(width, height) > PAGE_SIDE / 2 || Math.max(width, height) > PAGE_SIDE;
    if (isLarge) return { page: this.#addPage(width, height), place: { x: 0, y: 0, width, height } };

    for (const { page, packer } of this.#open) {
      const place = packer.allocate(width, height);
      if (place) return { page, place };
    }
    const page = this.#addPage(PAGE_SIDE, PAGE_SIDE);
    const packer = new ShelfPacker(PAGE_SIDE);
    this.#open = [{ page, packer }, ...this.#open.slice(0, OPEN_PAGES - 1)];
    return { page, place: packer.allocate(width, height)! };
  }

  #addPage(width: number, height: number): Page {
    const pixels = width * height;
    this.#dropUnseen(USUAL_PIXELS - pixels);
    // Each frame draws in much the same order, so giving up the newest pages costs only what does not fit.
    while (this.#pixels + pixels > MAX_PIXELS) {
      warnOnce("a font shows more than 256 MiB of glyphs, so some are painted in every frame; use fewer large sizes");
      this.#destroy(this.#pages.pop()!);
    }
    const page = { image: new Image("a glyph page", width, height), pixels, keys: [], used: 0, drawn: -1 };
    this.#pages.push(page);
    this.#pixels += pixels;
    return page;
  }

  /** Drops pages that are not on the screen, until no more than this many pixels are left. */
  #dropUnseen(pixels: number): void {
    if (this.#pixels <= pixels) return;
    const unseen = this.#pages.filter((page) => !this.#clock.isRecent(page.drawn));
    if (unseen.length === 0) return;
    for (const page of unseen.sort((one, other) => one.used - other.used)) {
      if (this.#pixels > pixels) this.#destroy(page);
    }
    this.#pages = this.#pages.filter((page) => page.image.valid);
  }

  #destroy(page: Page): void {
    for (const key of page.keys) this.#glyphs.delete(key);
    this.#open = this.#open.filter((open) => open.page !== page);
    this.#pixels -= page.pixels;
    page.image.destroy();
  }
}
