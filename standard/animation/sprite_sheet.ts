import { checkInteger, listOf, show } from "../../core/check.ts";
import { createLoader, type Source } from "../../core/io/loader.ts";
import type { Destroyable, Referenced } from "../../core/types.ts";
import type { Image, ImageOptions } from "../../gfx/image/image.ts";
import type { Skin } from "../../gfx/types.ts";
import { Animation, type AnimationOptions } from "./animation.ts";
import { cutGrid, type GridOptions } from "./image_grid.ts";
import { readSheet, type Sheet, type Tag } from "./sheet_file.ts";

/** Options of {@linkcode SpriteSheet.fromGrid}. */
export interface SheetGridOptions extends GridOptions {
  /** The indices of the frames of each animation, counted along the rows from 0. */
  animations?: Readonly<Record<string, readonly number[]>>;
}

/** Frames from one image or several, and the animations that they make up. */
export class SpriteSheet implements Referenced, Destroyable, Disposable {
  /** The sheet's name. */
  readonly reference: string;
  /** All the frames, in order. Each has its untrimmed size, and is drawn with its pivot on the origin. */
  readonly frames: readonly Skin[];
  readonly #sheet: Sheet;

  private constructor(reference: string, sheet: Sheet) {
    this.reference = reference;
    this.frames = sheet.frames.map((frame) => frame.skin);
    this.#sheet = sheet;
  }

  /** Reads the JSON of Aseprite or TexturePacker, and its images. Rejects with an AssetError. */
  static async load(source: Source, options: ImageOptions = {}): Promise<SpriteSheet> {
    const loader = createLoader(source);
    return new SpriteSheet(
      options.reference ?? loader.reference,
      await readSheet(loader, { ...options, reference: undefined }),
    );
  }

  /** Cuts an image into as many frames as fit. Each is named by its index. The image stays the caller's to destroy. */
  static fromGrid(image: Image, options: SheetGridOptions): SpriteSheet {
    const { width, height = width, margin = 0, spacing = 0, animations = {} } = options;
    checkInteger("A frame's width", width, 1, image.width - checkInteger("The margin", margin, 0));
    checkInteger("A frame's height", height, 1, image.height - margin);
    checkInteger("The spacing", spacing, 0);
    const { count, region } = cutGrid(image, { width, height, margin, spacing }), tags = new Map<string, Tag>();
    const frames = Array.from({ length: count }, (_, i) => ({ name: `${i}`, skin: region(i), seconds: 0.1 }));
    for (const [name, indices] of Object.entries(animations)) {
      const chosen = indices.map((index) => frames[checkInteger(`A frame of "${name}"`, index, 0, frames.length - 1)]);
      tags.set(name, { frames: chosen, direction: "forward", loop: true });
    }
    return new SpriteSheet(image.reference, { images: [], frames, tags });
  }

  /** The frames' names, in order. */
  get frameNames(): string[] {
    return this.#sheet.frames.map((frame) => frame.name);
  }

  /** The names of its animations, which Aseprite calls tags. */
  get animationNames(): string[] {
    return [...this.#sheet.tags.keys()];
  }

  /** The frame with this name. */
  frame(name: string): Skin {
    const frame = this.#sheet.frames.find((frame) => frame.name === name);
    if (frame) return frame.skin;
    throw new RangeError(
      `${show(this.reference)} has no frame ${show(name)}; its first are ${listOf(this.frameNames.slice(0, 8))}`,
    );
  }

  /** A new animation of this name, or without one of all the frames. The options overrule the file. */
  animation(name?: string, options: AnimationOptions = {}): Animation {
    const tag = name === undefined ? { frames: this.#sheet.frames } : this.#sheet.tags.get(name);
    if (!tag) {
      throw new RangeError(
        `${show(this.reference)} has no animation ${show(name)}; it has ${listOf(this.animationNames)}`,
      );
    }
    return new Animation(tag.frames.map((frame) => frame.skin), {
      ...tag,
      durations: tag.frames.map((frame) => frame.seconds),
      ...options,
    });
  }

  /** Destroys the images that it loaded. */
  destroy(): void {
    for (const image of this.#sheet.images) image.destroy();
  }

  /** Calls `destroy`. */
  [Symbol.dispose](): void {
    this.destroy();
  }
}
