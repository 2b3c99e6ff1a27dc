import decodeJpeg, { init } from "@jsquash/jpeg/decode.js";
import { viewOf } from "../../../core/io/bytes.ts";
import { checkDeclaredSize, cutOff, type Decoded, Refusal } from "./codec.ts";

/** What libjpeg has complained of. Decodes take turns, so that each hears its own. */
const decoder = { complaints: [] as string[], fresh: false, turn: Promise.resolve() as Promise<unknown> };

/** The picture is turned as its EXIF orientation says. */
export function decode(bytes: Uint8Array): Promise<Decoded> {
  checkSegments(bytes);
  const result = decoder.turn.then(() => run(bytes));
  decoder.turn = result.catch(() => decoder.fresh = false);
  return result;
}

async function run(bytes: Uint8Array): Promise<Decoded> {
  // On a fatal error libjpeg ends its program, so the next file needs a new one.
  if (!decoder.fresh) {
    await (init as (options: object) => Promise<void>)({ printErr: (text: string) => decoder.complaints.push(text) });
  }
  decoder.fresh = true;
  decoder.complaints = [];
  const { width, height, data } = await decodeJpeg(new Uint8Array(bytes).buffer, { preserveOrientation: true })
    .catch((error) => Promise.reject(decoder.complaints.length > 0 ? new Error(decoder.complaints.at(-1)) : error));
  // It would fill what it could not read with grey.
  const loss = decoder.complaints.find((text) => /premature end|bad huffman|instead of RST/i.test(text));
  if (loss) throw new Error(loss);
  return { width, height, data: data as Uint8ClampedArray, hasAlpha: false };
}

function checkSegments(bytes: Uint8Array): void {
  const view = viewOf(bytes);
  for (let at = 2; at + 1 < bytes.length;) {
    const marker = bytes[at + 1];
    if (bytes[at] !== 0xff || marker === 0xff || marker < 0xc0 || marker >= 0xd0 && marker <= 0xd8) {
      at++;
      continue;
    }
    if (marker === 0xd9) return;
    if (at + 10 > bytes.length) break;
    if (marker <= 0xcf && ![0xc4, 0xc8, 0xcc].includes(marker)) {
      checkDeclaredSize(view.getUint16(at + 7), view.getUint16(at + 5));
      if (bytes[at + 9] === 4) throw new Refusal("it is a CMYK JPEG, made for print; save it as RGB");
    }
    at += 2 + view.getUint16(at + 2);
  }
  throw cutOff();
}
