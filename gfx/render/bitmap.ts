import type { Bounds } from "../../core/types.ts";
import { premultiplied } from "./alpha.ts";
import { MAX_ATLAS_IMAGE, type Slot } from "./atlas.ts";
import type { Batch } from "./batch.ts";
import { Mode } from "./paint.ts";
import type { Texture } from "./texture.ts";

/** The pixels behind an image, and their place on the GPU of each game that has drawn them. */
export class Bitmap {
  destroyed = false;
  /** Straight RGBA, or null for a blank image. Set it before the first draw. */
  data: Uint8ClampedArray | null = null;
  /** The batch on whose device the true pixels are, once they have been painted on or if they came from there. */
  owner: Batch | null = null;
  /** Whether the owner's device went, and those pixels with it. */
  lost = false;
  /** For `Mode.distance`. */
  distanceRange = 0;
  #mode: number = Mode.linear;
  readonly #slots = new Map<Batch, Slot>();

  constructor(readonly name: string, public width: number, public height: number) {}

  /** How it is filtered: one of `Mode`. */
  get mode(): number {
    return this.#mode;
  }

  set mode(mode: number) {
    this.#mode = mode;
    for (const batch of this.#slots.keys()) batch.state.invalidate();
  }

  checkAlive(): void {
    if (this.destroyed) throw new Error(`Cannot use ${this.name}: it has been destroyed; load or make it again`);
  }

  /** Its place on the batch's device, to which it is uploaded on first use. */
  slotIn(batch: Batch): Slot {
    return this.#slots.get(batch) ?? this.#upload(batch, Math.max(this.width, this.height) <= MAX_ATLAS_IMAGE);
  }

  /** Replaces a rectangle with straight RGBA at once, so also for drawing that is recorded but not submitted. */
  write({ x, y, width, height }: Bounds, pixels: Uint8ClampedArray): void {
    const data = this.data ??= new Uint8ClampedArray(this.width * this.height * 4), row = width * 4;
    for (let i = 0; i < height; i++) data.set(pixels.subarray(i * row, i * row + row), ((y + i) * this.width + x) * 4);
    for (const [batch, slot] of this.#slots) {
      batch.renderer.textures.write(slot.page.texture, slot.x + x, slot.y + y, width, height, premultiplied(pixels));
    }
  }

  /** Takes other pixels, of any size. */
  replace(width: number, height: number, data: Uint8ClampedArray): void {
    this.#releaseSlots();
    Object.assign(this, { width, height, data });
  }

  /** Moves it to a texture of its own that holds the true pixels from now on. Earlier draws keep the old place. */
  takeOver(batch: Batch): Texture {
    if (this.owner !== batch) {
      this.#checkReachable();
      this.#releaseSlots();
      this.#upload(batch, false);
      this.owner = batch;
      this.lost = false;
    }
    return this.slotIn(batch).page.texture;
  }

  /** Shows a texture that someone else frees. */
  adopt(batch: Batch, texture: Texture): void {
    this.#settle(batch, { page: { texture }, x: 0, y: 0, free() {} });
    this.owner = batch;
  }

  /** Straight RGBA. */
  read(): Promise<ImageData> {
    this.checkAlive();
    if (this.lost) {
      throw new Error(`Cannot read ${this.name}: what was painted on it went with its GPU device; paint it again`);
    }
    if (this.owner) return this.owner.read(this.slotIn(this.owner).page.texture);
    const data = this.data ? new Uint8ClampedArray(this.data) : new Uint8ClampedArray(this.width * this.height * 4);
    return Promise.resolve(new ImageData(data, this.width, this.height));
  }

  /** Called when the batch's device is gone. */
  forget(batch: Batch): void {
    this.#slots.delete(batch);
    if (this.owner !== batch) return;
    this.owner = null;
    this.lost = true;
  }

  destroy(): void {
    this.#releaseSlots();
    this.data = this.owner = null;
    this.destroyed = true;
  }

  #checkReachable(): void {
    this.checkAlive();
    if (!this.owner) return;
    throw new Error(
      `Cannot use ${this.name} here: another game painted it; copy it with Image.fromPixels and pixels()`,
    );
  }

  #upload(batch: Batch, shared: boolean): Slot {
    this.#checkReachable();
    const { width, height } = this, { atlas, textures } = batch.renderer;
    const own = shared ? undefined : textures.create(this.name, width, height, { mipmaps: true });
    const slot = own
      ? { page: { texture: own }, x: 0, y: 0, free: () => textures.destroy(own) }
      : atlas.allocate(width, height);
    // A new texture is transparent already, but a place in the atlas may have been used before.
    const data = this.data ? premultiplied(this.data) : shared ? new Uint8Array(width * height * 4) : null;
    if (data) textures.write(slot.page.texture, slot.x, slot.y, width, height, data);
    return this.#settle(batch, slot);
  }

  #settle(batch: Batch, slot: Slot): Slot {
    this.#slots.set(batch, slot);
    batch.bitmaps.add(this);
    return slot;
  }

  #releaseSlots(): void {
    for (const [batch, slot] of this.#slots) {
      batch.bitmaps.delete(this);
      batch.release(slot);
    }
    this.#slots.clear();
  }
}
