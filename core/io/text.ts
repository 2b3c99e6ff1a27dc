import { tagAt } from "./bytes.ts";
import { checkHeap, fitsHeap } from "./heap.ts";

/** A replacement keeps all its matches until it is done, so a long text is taken in pieces of this many characters. */
const PIECE_LENGTH = 2 ** 16;
const CARRIAGE_RETURN = 13;
const LAST_ASCII = 127;
/** The bytes in which an XML declaration is looked for. */
const DECLARATION_BYTES = 100;

/**
 * The text of a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, or else in the encoding
 * that an XML declaration names, or Windows' Western one. Line ends become "\n". It refuses a file that the heap has
 * no room for, by the name `source`.
 */
export function decodeText(bytes: Uint8Array, source = `<${bytes.length} bytes>`): string {
  // The text, its pieces, and the pieces joined.
  checkRoomForText(bytes, source, bytes.includes(CARRIAGE_RETURN) ? 3 : 1);
  return withUnixLineEnds(withoutByteOrderMarks(decode(bytes, false)));
}

/**
 * The same, but it leaves the line ends, and throws instead of guessing at an encoding, since a wrong guess would
 * garble the text for good once it is saved again.
 */
export function decodeUnicode(bytes: Uint8Array, source: string): string {
  checkRoomForText(bytes, source);
  return withoutByteOrderMarks(decode(bytes, true));
}

/** Refuses a file if the heap has no room for that many copies of its text. */
export function checkRoomForText(bytes: Uint8Array, source: string, copies = 1): void {
  const size = copies * bytes.length;
  checkHeap(size, source);
  if (!fitsHeap(2 * size) && mayBeWide(bytes)) checkHeap(2 * size, source);
}

/** One character past Latin-1 makes every character of a text take two bytes. */
function mayBeWide(bytes: Uint8Array): boolean {
  for (let at = 0; at < bytes.length; at++) {
    if (bytes[at] > LAST_ASCII) return true;
  }
  return false;
}

function withoutByteOrderMarks(text: string): string {
  return text.replace(/^\uFEFF+/, "");
}

/** Any number of "\r" before a "\n" belong to it, as in a file that was converted twice. */
function withUnixLineEnds(text: string): string {
  if (!text.includes("\r")) return text;
  const pieces: string[] = [];
  for (let start = 0; start < text.length;) {
    let end = start + PIECE_LENGTH;
    while (text[end - 1] === "\r") end++;
    const piece = text.slice(start, end).replace(/(?<!\r)\r+\n/g, "\n");
    pieces.push(piece.replace(/\r+/g, (run) => "\n".repeat(run.length)));
    start = end;
  }
  return pieces.join("");
}

function decode(bytes: Uint8Array, unicodeOnly: boolean): string {
  const utf16 = detectUtf16(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);

  const head = tagAt(bytes, 0, DECLARATION_BYTES);
  const declared = /^<\?xml[^>]*encoding=["']((?!utf)[\w-]+)/i.exec(head)?.[1];
  for (const encoding of ["utf-8", declared ?? "windows-1252"]) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      if (unicodeOnly) throw new Error("some of its bytes are not UTF-8; save it as UTF-8");
    }
  }
  return new TextDecoder("windows-1252").decode(bytes);
}

/** Goes by the byte-order mark, or else by the zero byte of a first character that is Latin. */
function detectUtf16([first, second]: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  if (first > 0 && second === 0) return "utf-16le";
  if (first === 0 && second > 0) return "utf-16be";
  return undefined;
}
