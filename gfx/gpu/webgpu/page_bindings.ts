import { Lru } from "../../../core/cache/lru.ts";
import { MAX_PAGES, type Page } from "../frame.ts";
import { own, type Textures, type WebGpuTexture } from "./textures.ts";

const MAX_BINDINGS = 512;

/** The bind groups through which draw calls sample their pages: a texture's own for one, and a wide one for more. */
export class PageBindings {
  /** Bound where a draw call has no page or no mask. */
  readonly blank: WebGpuTexture;
  readonly #device: GPUDevice;
  readonly #narrowLayout: GPUBindGroupLayout;
  readonly #wideLayout: GPUBindGroupLayout;
  /** By the ids of their textures. */
  readonly #wide = new Lru<string, GPUBindGroup>(MAX_BINDINGS);

  constructor(device: GPUDevice, textures: Textures) {
    const entries = Array.from(
      { length: MAX_PAGES },
      (_, binding) => ({ binding, visibility: GPUShaderStage.FRAGMENT, texture: {} }),
    );
    this.blank = textures.create("the blank texture", 1, 1);
    this.#device = device;
    this.#narrowLayout = textures.layout;
    this.#wideLayout = device.createBindGroupLayout({ entries });
  }

  layoutFor(pageCount: number): GPUBindGroupLayout {
    return pageCount > 1 ? this.#wideLayout : this.#narrowLayout;
  }

  bindingFor(pages: readonly Page[]): GPUBindGroup {
    if (pages.length <= 1) return own(pages[0]?.texture ?? this.blank).binding!;
    const textures = pages.map((page) => own(page.texture));
    const key = textures.map(({ id }) => id).join();
    return this.#wide.get(key) ?? this.#wide.set(key, this.#bind(textures));
  }

  #bind(textures: readonly WebGpuTexture[]): GPUBindGroup {
    const entries = Array.from(
      { length: MAX_PAGES },
      (_, binding) => ({ binding, resource: (textures[binding] ?? this.blank).view! }),
    );
    return this.#device.createBindGroup({ layout: this.#wideLayout, entries });
  }
}
