// A file past one of these is refused before memory is spent on it. docs/limits.md states them.

export const MAX_FILE_BYTES = 512 * 2 ** 20;
export const MAX_IMAGE_SIDE = 16_384;
export const MAX_IMAGE_PIXELS = 2 ** 27;
export const MAX_NESTING = 256;
export const MAX_MAP_CELLS = 2 ** 26;
