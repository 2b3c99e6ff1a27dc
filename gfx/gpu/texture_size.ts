// What both back ends know of a texture's size.

/** The levels of a whole chain of mipmaps, which ends in one texel. */
export function levelCountOf(width: number, height: number): number {
  return 32 - Math.clz32(Math.max(width, height));
}

export function textureBytesOf(width: number, height: number, levels: number): number {
  let bytes = 0;
  for (let level = 0; level < levels; level++) bytes += (width >> level || 1) * (height >> level || 1) * 4;
  return bytes;
}

/** Whether both sides of a level are even. Then one sample in the middle of four of its texels is their mean. */
export function isEvenLevel(width: number, height: number, level: number): boolean {
  return ((width | height) >> level) % 2 === 0;
}

export function checkTextureSize(label: string, width: number, height: number, limit: number): void {
  if (Math.max(width, height) <= limit) return;
  throw new RangeError(
    `Cannot draw ${label}: it is ${width}×${height} pixels and this GPU allows ${limit} a side; make it smaller`,
  );
}
