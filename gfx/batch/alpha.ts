// Pixels have straight alpha at the API and premultiplied alpha on the GPU.

/** A premultiplied copy of straight RGBA. */
export function premultiplied(straight: Uint8ClampedArray): Uint8Array<ArrayBuffer> {
  const data = new Uint8Array(straight);
  for (let i = 0; i < data.length; i += 4) {
    const alpha = data[i + 3];
    if (alpha === 255) continue;
    data[i] = (data[i] * alpha + 127) / 255;
    data[i + 1] = (data[i + 1] * alpha + 127) / 255;
    data[i + 2] = (data[i + 2] * alpha + 127) / 255;
  }
  return data;
}

/** Turns premultiplied RGBA into straight RGBA, in place. */
export function unpremultiply(data: Uint8ClampedArray): void {
  for (let i = 0; i < data.length; i += 4) {
    const alpha = data[i + 3];
    if (alpha === 255 || alpha === 0) continue;
    data[i] *= 255 / alpha;
    data[i + 1] *= 255 / alpha;
    data[i + 2] *= 255 / alpha;
  }
}

export function isOpaque(rgba: Uint8ClampedArray): boolean {
  for (let i = 3; i < rgba.length; i += 4) {
    if (rgba[i] !== 255) return false;
  }
  return true;
}

/** Whether something shows through every pixel. */
export function isTranslucent(rgba: Uint8ClampedArray): boolean {
  for (let i = 3; i < rgba.length; i += 4) {
    if (rgba[i] === 255) return false;
  }
  return true;
}
