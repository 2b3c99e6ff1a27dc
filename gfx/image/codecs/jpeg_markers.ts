// A JPEG file is a series of segments. Each starts with 0xff and a marker, and most go on with their length.

export const Marker = {
  prefix: 0xff,
  firstFrame: 0xc0,
  lastFrame: 0xcf,
  firstRestart: 0xd0,
  endOfImage: 0xd9,
} as const;
/** Offsets in a segment. All but the length are those of a frame's header. */
export const SegmentField = { length: 2, height: 5, width: 7, components: 9 } as const;

/** These lie among the frames' markers, but start tables or are reserved. */
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];

/** False for padding, for an escaped 0xff in the compressed data, and for markers that stand alone. */
export function hasLength(marker: number): boolean {
  const standsAlone = marker >= Marker.firstRestart && marker <= Marker.endOfImage;
  return marker >= Marker.firstFrame && marker !== Marker.prefix && !standsAlone;
}

export function startsFrame(marker: number): boolean {
  return marker >= Marker.firstFrame && marker <= Marker.lastFrame && !NOT_FRAMES.includes(marker);
}
