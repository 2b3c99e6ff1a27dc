import decodeJpeg, { init } from "@jsquash/jpeg/decode.js";
import { viewOf } from "../../../core/io/bytes.ts";
import { checkDeclaredSize, cutOff, type Decoded, Refusal } from "./codec.ts";
import { hasLength, Marker, SegmentField, startsFrame } from "./jpeg_markers.ts";

const CMYK_COMPONENTS = 4;

/** What libjpeg has complained of. Decodes take turns, so that each hears its own. */
const decoder = { complaints: [] as string[], running: false, turn: Promise.resolve() as Promise<unknown> };

/** The picture is turned as its EXIF orientation says. */
export function decode(bytes: Uint8Array): Promise<Decoded> {
  checkSegments(bytes);
  const result = decoder.turn.then(() => run(bytes));
  decoder.turn = result.catch(() => {
    decoder.running = false;
  });
  return result;
}

async function run(bytes: Uint8Array): Promise<Decoded> {
  // On a fatal error libjpeg ends its program, so the next file needs a new one.
  if (!decoder.running) {
    await (init as (options: object) => Promise<void>)({ printErr: (text: string) => decoder.complaints.push(text) });
  }
  decoder.running = true;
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
  let at = 2;
  while (at + 1 < bytes.length) {
    const isMarker = bytes[at] === Marker.prefix;
    const marker = bytes[at + 1];
    if (isMarker && marker === Marker.endOfImage) return;
    if (!isMarker || !hasLength(marker)) {
      at++;
      continue;
    }

    if (at + SegmentField.components >= bytes.length) break;
    if (startsFrame(marker)) {
      checkDeclaredSize(view.getUint16(at + SegmentField.width), view.getUint16(at + SegmentField.height));
      const components = bytes[at + SegmentField.components];
      if (components === CMYK_COMPONENTS) throw new Refusal("it is a CMYK JPEG, made for print; save it as RGB");
    }
    at += 2 + view.getUint16(at + SegmentField.length);
  }
  throw cutOff();
}
