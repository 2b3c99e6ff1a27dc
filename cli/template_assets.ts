// The pictures and the sound of the game that `new` makes. They are made here, since a module from JSR has no files.

import { encodePng } from "../gfx/image/encode_png.ts";

/** Rows of letters, which spaces separate. A letter without a colour is transparent. */
export const CARROT = "g.g.g .ggg. ooooo ooooo .ooo. .ooo. ..o.. ..o..";
export const BASKET = "dddddddddddddddd .bdbbdbbdbbdbbd. .dbbdbbdbbdbbdb. ..bdbbdbbdbbdb.. ...dddddddddd...";

const COLORS: Readonly<Record<string, number[]>> = {
  g: [111, 207, 74, 255],
  o: [255, 148, 48, 255],
  b: [186, 132, 82, 255],
  d: [122, 78, 46, 255],
};

/** The side, in pixels, of the square that each letter stands for. */
const CELL_SIZE = 6;
const ICON_SIZE = 512;
/** Enough for two plain notes, and it keeps the first download of the page small. */
const SAMPLE_RATE = 8000;

/** A PNG file. */
export function picture(text: string): Uint8Array {
  const rows = text.split(" ");
  return paint(rows, CELL_SIZE, new ImageData(rows[0].length * CELL_SIZE, rows.length * CELL_SIZE));
}

/** A square PNG file, with the picture as large as fits. */
export function icon(text: string): Uint8Array {
  const rows = text.split(" ");
  const cellSize = ICON_SIZE / Math.max(rows.length, rows[0].length);
  return paint(rows, cellSize, new ImageData(ICON_SIZE, ICON_SIZE));
}

/** Centres the rows from left to right. */
function paint(rows: string[], cellSize: number, pixels: ImageData): Uint8Array {
  const left = (pixels.width - rows[0].length * cellSize) / 2;
  for (let y = 0; y < pixels.height; y++) {
    const row = rows[Math.floor(y / cellSize)];
    for (let x = 0; x < pixels.width; x++) {
      const color = COLORS[row?.[Math.floor((x - left) / cellSize)]];
      if (color) pixels.data.set(color, (y * pixels.width + x) * 4);
    }
  }
  return encodePng(pixels);
}

/** A WAV file of two rising notes. */
export function chime(): Uint8Array {
  const note = (hertz: number, seconds: number) => {
    if (seconds < 0) return 0;
    const attack = Math.min(1, seconds / 0.004);
    const decay = Math.exp(-28 * seconds);
    return attack * decay * Math.sin(2 * Math.PI * hertz * seconds);
  };
  const samples = Array.from({ length: 0.25 * SAMPLE_RATE }, (_, i) => {
    const seconds = i / SAMPLE_RATE;
    return 0.35 * (note(784, seconds) + note(1175, seconds - 0.07));
  });
  return encodeWav(samples);
}

/** Mono, 16 bits. The samples are from -1 to 1. */
function encodeWav(samples: number[]): Uint8Array {
  const text = (letters: string) => [...new TextEncoder().encode(letters)];
  const int16 = (value: number) => [value & 255, (value >> 8) & 255];
  const int32 = (value: number) => [...int16(value), ...int16(value >> 16)];
  const chunk = (name: string, bytes: number[]) => [...text(name), ...int32(bytes.length), ...bytes];

  const format = [
    ...int16(1), // Plain PCM.
    ...int16(1), // Channels.
    ...int32(SAMPLE_RATE),
    ...int32(SAMPLE_RATE * 2), // Bytes a second.
    ...int16(2), // Bytes a sample.
    ...int16(16), // Bits a sample.
  ];
  const data = samples.flatMap((sample) => int16(Math.round(sample * 32_767)));
  return Uint8Array.from(chunk("RIFF", [...text("WAVE"), ...chunk("fmt ", format), ...chunk("data", data)]));
}
