import { ShelfPacker } from "../../core/packing/shelf_packer.ts";
import type { Page, Texture } from "../gpu/frame.ts";
import type { Gpu } from "../gpu/gpu.ts";

/** Images with no side longer than this share atlas pages. */
export const MAX_ATLAS_IMAGE = 256;

// The shader clamps its samples to each image, so the gap only has to absorb rounding in the sampler.
const PADDING = 1;
const FIRST_PAGE_SIDE = 512;
const LAST_PAGE_SIDE = 4096;

/** The place of an image on the GPU. */
export interface Slot {
  readonly page: Page;
  readonly x: number;
  readonly y: number;
  /** Gives the place back. No recorded drawing may still use it. */
  free(): void;
}

interface AtlasPage extends Page {
  readonly packer: ShelfPacker;
}

/** Shared textures for small images. A page doubles in size before a second one is opened. */
export class Atlas {
  readonly #gpu: Gpu;
  readonly #pages: AtlasPage[] = [];

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
  }

  allocate(width: number, height: number): Slot {
    while (true) {
      for (const page of this.#pages) {
        const place = page.packer.allocate(width + PADDING, height + PADDING);
        if (!place) continue;
        const free = () => {
          page.packer.free(place);
          if (page.packer.isEmpty) this.#close(page);
        };
        return { page, x: place.x, y: place.y, free };
      }
      this.#makeRoom();
    }
  }

  #makeRoom(): void {
    const page = this.#pages.find(({ packer }) => packer.size < LAST_PAGE_SIDE);
    if (!page) {
      this.#pages.push({ texture: this.#createTexture(FIRST_PAGE_SIDE), packer: new ShelfPacker(FIRST_PAGE_SIDE) });
      return;
    }

    page.packer.grow();
    const old = page.texture;
    page.texture = this.#createTexture(page.packer.size);
    this.#gpu.copy(old, page.texture);
    this.#gpu.destroyTexture(old);
  }

  #createTexture(side: number): Texture {
    return this.#gpu.createTexture("an atlas page", side, side);
  }

  #close(page: AtlasPage): void {
    this.#pages.splice(this.#pages.indexOf(page), 1);
    this.#gpu.destroyTexture(page.texture);
  }
}
