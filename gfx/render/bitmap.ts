import { premultiplied } from "./alpha.ts";
import { MAX_ATLAS_IMAGE, type Slot } from "./atlas.ts";
import type { Batch } from "./batch.ts";
import { Mode } from "./paint.ts";

/** The pixels behind an image, and their place on the GPU of each game that has drawn them. */
export class Bitmap {
  destroyed = false;
  /** Straight RGBA, or null for a blank image. Set it before the first draw. */
  data: Uint8ClampedArray | null = null;
  #mode: number = Mode.linear;
  readonly #slots = new Map<Batch, Slot>();

  constructor(readonly name: string, readonly width: number, readonly height: number) {}

  /** How it is filtered: one of `Mode`. */
  get mode(): number {
    return this.#mode;
  }

  set mode(mode: number) {
    this.#mode = mode;
    this.invalidate();
  }

  /** Makes the quads that show this bitmap look at it again. */
  invalidate(): void {
    for (const batch of this.#slots.keys()) batch.state.invalidate();
  }

  checkAlive(): void {
    if (this.destroyed) throw new Error(`Cannot use ${this.name}: it has been destroyed; load or make it again`);
  }

  /** Its place on the batch's device, to which it is uploaded on first use. */
  slotIn(batch: Batch): Slot {
    return this.#slots.get(batch) ?? this.#upload(batch);
  }

  /** Straight RGBA. */
  read(): Promise<ImageData> {
    this.checkAlive();
    const data = this.data ? new Uint8ClampedArray(this.data) : new Uint8ClampedArray(this.width * this.height * 4);
    return Promise.resolve(new ImageData(data, this.width, this.height));
  }

  /** Called when the batch's device is gone. */
  forget(batch: Batch): void {
    this.#slots.delete(batch);
  }

  destroy(): void {
    for (const [batch, slot] of this.#slots) {
      batch.bitmaps.delete(this);
      batch.release(slot);
    }
    this.#slots.clear();
    this.data = null;
    this.destroyed = true;
  }

  #upload(batch: Batch): Slot {
    this.checkAlive();
    const { width, height } = this, { atlas, textures } = batch.renderer;
    let slot: Slot;
    if (Math.max(width, height) <= MAX_ATLAS_IMAGE) {
      slot = atlas.allocate(width, height);
    } else {
      const texture = textures.create(this.name, width, height, { mipmaps: true });
      slot = { page: { texture }, x: 0, y: 0, free: () => textures.destroy(texture) };
    }
    const data = this.data ? premultiplied(this.data) : new Uint8Array(width * height * 4);
    textures.write(slot.page.texture, slot.x, slot.y, width, height, data);
    this.#slots.set(batch, slot);
    batch.bitmaps.add(this);
    return slot;
  }
}
