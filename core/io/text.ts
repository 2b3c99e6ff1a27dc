import { tagAt } from "./bytes.ts";

/**
 * The text of a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or else in the encoding
 * that an XML declaration names, or Windows' Western one. Line ends become "\n". With `unicodeOnly` it throws
 * instead of guessing, since a wrong guess would garble the text for good once it is saved again.
 */
export function decodeText(bytes: Uint8Array, { unicodeOnly = false } = {}): string {
  return decode(bytes, unicodeOnly).replace(/^\uFEFF+/, "").replace(
    /\r+\n?/g,
    (ends) => ends.endsWith("\n") ? "\n" : "\n".repeat(ends.length),
  );
}

function decode(bytes: Uint8Array, unicodeOnly: boolean): string {
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe || first > 0 && second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (first === 0xfe && second === 0xff || first === 0 && second > 0) return new TextDecoder("utf-16be").decode(bytes);
  const declared = /^<\?xml[^>]*encoding=["']((?!utf)[\w-]+)/i.exec(tagAt(bytes, 0, 100))?.[1];
  for (const encoding of ["utf-8", declared ?? "windows-1252"]) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      if (unicodeOnly) throw new Error("some of its bytes are not UTF-8; save it as UTF-8");
    }
  }
  return new TextDecoder("windows-1252").decode(bytes);
}
