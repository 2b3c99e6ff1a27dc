import type { Bounds } from "../../core/types.ts";
import type { Texture } from "../gpu/frame.ts";
import { Mode } from "../gpu/layout.ts";
import { isOpaque, isTranslucent, premultiplied } from "./alpha.ts";
import { MAX_ATLAS_IMAGE, type Slot } from "./atlas.ts";
import type { Batch } from "./batch.ts";
import { buildStrip, cropped, type Pixels } from "./mip_strip.ts";

/** A larger region would take too long to copy, and loses little by sharing its texture's own mipmaps. */
const MAX_STRIP_SIDE = 512;
/** A bitmap's copies may cover it twice, and this many texels more. A region that scrolls would never stop asking. */
const SPARE_COPIED_TEXELS = 2 ** 18;

/** The pixels behind an image, and their place on the GPU of each game that has drawn them. */
export class Bitmap {
  destroyed = false;
  /** Straight RGBA, or null for a blank image. Set it before the first draw. */
  data: Uint8ClampedArray | null = null;
  /** The batch on whose device the true pixels are, once they have been painted on or if they came from there. */
  owner: Batch | null = null;
  /** Whether the owner's device went, and those pixels with it. */
  lost = false;
  /** Whether `write` has changed it. */
  written = false;
  /** For `Mode.distance`. */
  distanceRange = 0;
  #mode: number = Mode.linear;
  #opaque: boolean | undefined;
  #translucent: boolean | undefined;
  /** What a strip holds in place of `data`. */
  #stripPixels: Pixels | undefined;
  #isCutout = false;
  #copiedTexels = 0;
  /** Copies of its regions: mip strips (see mip_strip.ts), and cutouts, which have a texture of their own. */
  readonly #copies = new Map<string, { region: Bounds; copy: Bitmap }>();
  readonly #slots = new Map<Batch, Slot>();

  constructor(readonly name: string, public width: number, public height: number) {}

  /** How it is filtered: one of `Mode`. */
  get mode(): number {
    return this.#mode;
  }

  set mode(mode: number) {
    this.#mode = mode;
    for (const batch of this.#slots.keys()) batch.paints.invalidate();
    for (const { copy } of this.#copies.values()) copy.mode = mode;
  }

  get hasOwnTexture(): boolean {
    return this.owner !== null || this.#isCutout || Math.max(this.width, this.height) > MAX_ATLAS_IMAGE;
  }

  /** Whether it is known to hide all that it is drawn over. */
  get opaque(): boolean {
    if (this.owner || !this.data || this.#mode === Mode.distance) return false;
    this.#opaque ??= isOpaque(this.data);
    return this.#opaque;
  }

  /** Whether it is known to have no opaque pixel. */
  get translucent(): boolean {
    if (this.owner || !this.data) return false;
    this.#translucent ??= isTranslucent(this.data);
    return this.#translucent;
  }

  checkAlive(): void {
    if (this.destroyed) throw new Error(`Cannot use ${this.name}: it has been destroyed; load or make it again`);
  }

  /** Its place on the batch's device, to which it is uploaded on first use. */
  slotIn(batch: Batch): Slot {
    return this.#slots.get(batch) ?? this.#upload(batch, this.#stripPixels !== undefined || !this.hasOwnTexture);
  }

  /** A region's mip strip, which is made on first use, or null if it cannot have one. */
  stripOf(region: Bounds): Bitmap | null {
    const key = keyOf("strip", region);
    const known = this.#copies.get(key);
    if (known) return known.copy;
    const isSmall = Math.max(region.width, region.height) <= MAX_STRIP_SIDE;
    if (!this.data || this.owner || !isSmall || !this.#canCopy(region)) return null;

    const pixels = buildStrip(this.data, this.width, region);
    const strip = new Bitmap(this.name, pixels.width, pixels.height);
    strip.#stripPixels = pixels;
    return this.#keepCopy(key, region, strip);
  }

  /**
   * A region in a texture of its own, or null if it cannot have one. That of a painted bitmap starts blank, for the
   * caller to fill in.
   */
  cutoutOf(region: Bounds): Bitmap | null {
    const key = keyOf("cutout", region);
    const known = this.#copies.get(key);
    if (known) return known.copy;
    const isBlank = !this.data && !this.owner;
    if (isBlank || !this.#canCopy(region)) return null;

    const cutout = new Bitmap(this.name, region.width, region.height);
    cutout.#isCutout = true;
    if (this.data && !this.owner) cutout.data = cropped(this.data, this.width, region);
    return this.#keepCopy(key, region, cutout);
  }

  /** Replaces a rectangle with straight RGBA at once. Drawing that is recorded but not submitted may show it too. */
  write({ x, y, width, height }: Bounds, pixels: Uint8ClampedArray): void {
    this.checkAlive();
    this.data ??= new Uint8ClampedArray(this.width * this.height * 4);
    this.written = true;
    this.#opaque = undefined;
    this.#translucent = undefined;
    this.#dropCopies((region) =>
      region.x < x + width && x < region.x + region.width && region.y < y + height && y < region.y + region.height
    );

    const rowBytes = width * 4;
    for (let row = 0; row < height; row++) {
      const from = row * rowBytes;
      const to = ((y + row) * this.width + x) * 4;
      this.data.set(pixels.subarray(from, from + rowBytes), to);
    }

    for (const [batch, slot] of this.#slots) {
      batch.gpu.write(slot.page.texture, slot.x + x, slot.y + y, width, height, premultiplied(pixels));
      // The next draw has to notice that the mipmaps are stale.
      batch.paints.invalidate();
    }
  }

  /** Takes other pixels, of any size. */
  replace(width: number, height: number, data: Uint8ClampedArray): void {
    this.#releaseSlots();
    this.#opaque = undefined;
    this.#translucent = undefined;
    this.width = width;
    this.height = height;
    this.data = data;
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
    this.#keepSlot(batch, { page: { texture }, x: 0, y: 0, free() {} });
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
    this.#dropCopies(() => true);
  }

  destroy(): void {
    this.#releaseSlots();
    this.data = null;
    this.owner = null;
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
    const { width, height } = this;
    const { gpu } = batch;
    const own = shared ? undefined : gpu.createTexture(this.name, width, height, true);
    const slot = own
      ? { page: { texture: own }, x: 0, y: 0, free: () => gpu.destroyTexture(own) }
      : batch.atlas.allocate(width, height);

    // A new texture is transparent already, but a place in the atlas may have been used before.
    let data = this.data ? premultiplied(this.data) : this.#stripPixels?.data;
    if (shared) data ??= new Uint8Array(width * height * 4);
    if (data) gpu.write(slot.page.texture, slot.x, slot.y, width, height, data);
    return this.#keepSlot(batch, slot);
  }

  #keepSlot(batch: Batch, slot: Slot): Slot {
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
    this.#dropCopies(() => true);
  }

  #canCopy({ x, y, width, height }: Bounds): boolean {
    const isWhole = width === this.width && height === this.height;
    const hasRoom = this.#copiedTexels + width * height <= 2 * this.width * this.height + SPARE_COPIED_TEXELS;
    const isOnTexels = [x, y, width, height].every(Number.isInteger);
    return isOnTexels && width * height > 1 && (isWhole || hasRoom);
  }

  #keepCopy(key: string, { x, y, width, height }: Bounds, copy: Bitmap): Bitmap {
    this.#copies.set(key, { region: { x, y, width, height }, copy });
    this.#copiedTexels += width * height;
    return copy;
  }

  #dropCopies(isStale: (region: Bounds) => boolean): void {
    for (const [key, { region, copy }] of this.#copies) {
      if (!isStale(region)) continue;
      copy.destroy();
      this.#copies.delete(key);
      this.#copiedTexels -= region.width * region.height;
    }
  }
}

function keyOf(kind: "strip" | "cutout", { x, y, width, height }: Bounds): string {
  return `${kind} ${x} ${y} ${width} ${height}`;
}
