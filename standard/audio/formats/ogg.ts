import { tagAt, viewOf } from "../../../core/io/bytes.ts";
import type { Measure } from "./measure.ts";
import { IDENTIFICATION_BYTES, VorbisStream } from "./vorbis.ts";

/** "OggS", as a big-endian number. */
const PAGE_MARK = 0x4f676753;
const PAGE_HEADER_BYTES = 27;
/** Byte offsets in a page's header. */
const PageField = { flags: 5, serial: 14 } as const;
const FIRST_PAGE_FLAG = 2;
/** A shorter segment ends its packet. */
const FULL_SEGMENT = 255;
/** Bounds the memory that measuring takes. */
const MAX_STREAMS = 1024;

/** Adds up the packets of each Vorbis stream. Undefined unless the file starts with one. */
export function measureOgg(bytes: Uint8Array): Measure | undefined {
  const view = viewOf(bytes);
  const first = streamAt(bytes, PAGE_HEADER_BYTES + view.getUint8(PAGE_HEADER_BYTES - 1));
  if (!first) return undefined;

  /** By serial number. */
  const streams = new Map([[view.getUint32(PageField.serial), first]]);
  let { channels } = first;
  let seconds = 0;
  for (let at = 0; at + PAGE_HEADER_BYTES <= bytes.length;) {
    if (view.getUint32(at) !== PAGE_MARK) {
      at++;
      continue;
    }
    const serial = view.getUint32(at + PageField.serial);
    const table = at + PAGE_HEADER_BYTES;
    const body = table + bytes[table - 1];
    // Files that are joined end to end have one stream after another.
    const isFirstPage = (bytes[at + PageField.flags] & FIRST_PAGE_FLAG) !== 0;
    const startsStream = isFirstPage && body + IDENTIFICATION_BYTES <= bytes.length;
    const next = startsStream ? streamAt(bytes, body) : undefined;
    if (next && streams.size < MAX_STREAMS) {
      streams.set(serial, next);
      channels = Math.max(channels, next.channels);
    }

    const stream = streams.get(serial);
    at = body;
    for (let segment = table; segment < body && segment < bytes.length; segment++) {
      const length = bytes[segment];
      if (stream) seconds += stream.addSegment(bytes, at, length, length < FULL_SEGMENT);
      at += length;
    }
  }
  return { sampleRate: first.sampleRate, channels, seconds };
}

function streamAt(bytes: Uint8Array, packet: number): VorbisStream | undefined {
  return tagAt(bytes, packet + 1, 6) === "vorbis" ? new VorbisStream(viewOf(bytes.subarray(packet))) : undefined;
}
