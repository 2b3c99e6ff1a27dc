// The examples' sounds, from a few oscillators.

import { Random } from "@leveret/engine";

const RATE = 16_000;
const random = new Random(1);

type Wave = (phase: number) => number;
const sine: Wave = (phase) => Math.sin(2 * Math.PI * phase);
const soft: Wave = (phase) => sine(phase) + sine(2 * phase) / 4 + sine(3 * phase) / 9;
const reed: Wave = (phase) => sine(phase) + sine(3 * phase) / 3 + sine(5 * phase) / 5;
const noise = (): Wave => {
  const steps = Array.from({ length: 4096 }, () => random.range(-1, 1));
  return (phase) => steps[Math.floor(phase) % 4096];
};
/** From semitones above middle C. */
const hertz = (note: number) => 261.63 * 2 ** (note / 12);

class Track {
  readonly samples: Float32Array;

  constructor(seconds: number) {
    this.samples = new Float32Array(Math.round(seconds * RATE));
  }

  /** A tone that glides and dies away. What runs past the end comes in at the start, so that music loops. */
  tone(start: number, seconds: number, wave: Wave, from: number, to: number, volume: number): this {
    for (let i = 0, phase = 0; i < seconds * RATE; i++) {
      const t = i / seconds / RATE;
      phase += from * (to / from) ** t / RATE;
      this.samples[(Math.round(start * RATE) + i) % this.samples.length] += wave(phase) * volume * Math.min(1, i / 60) *
        (1 - t) ** 2;
    }
    return this;
  }

  /** As a 16-bit WAV file. `path` starts from examples/. */
  async save(path: string): Promise<void> {
    const size = this.samples.length * 2;
    const bytes = new Uint8Array(44 + size);
    const view = new DataView(bytes.buffer);
    bytes.set(new TextEncoder().encode("RIFF....WAVEfmt ....................data"));
    for (
      const [at, value] of [[4, 36 + size], [16, 16], [20, 0x10001], [24, RATE], [28, RATE * 2], [32, 0x100002], [
        40,
        size,
      ]]
    ) view.setUint32(at, value, true);
    this.samples.forEach((sample, i) => view.setInt16(44 + i * 2, Math.tanh(sample) * 32_000, true));
    const file = new URL(`../../examples/${path}.wav`, import.meta.url);
    await Deno.mkdir(new URL(".", file), { recursive: true });
    await Deno.writeFile(file, bytes);
  }
}

/** Four bars of eight beats: a bass on each chord's root, and a figure over it. */
function tune(beat: number, chords: number[][], figure: number[], lead: Wave, drums: boolean): Track {
  const track = new Track(32 * beat);
  for (let i = 0; i < 32; i++) {
    const chord = chords[i >> 3];
    const step = figure[i % figure.length];
    const pitch = hertz(chord[step % 3] + 12 * Math.floor(step / 3));
    if (step >= 0) track.tone(i * beat, beat * 2.5, lead, pitch, pitch, 0.16);
    if (drums || i % 4 === 0) {
      track.tone(i * beat, beat * (drums ? 1 : 3), soft, hertz(chord[0] - 24), hertz(chord[0] - 24), 0.3);
    }
    if (drums) {
      track.tone(
        i * beat,
        i % 2 ? 0.04 : 0.14,
        i % 2 ? noise() : sine,
        i % 2 ? 7000 : 140,
        i % 2 ? 7000 : 40,
        i % 2 ? 0.06 : 0.5,
      );
    }
  }
  return track;
}

await new Track(0.12).tone(0, 0.12, reed, 1100, 260, 0.2).save("swarm/sounds/shot");
await new Track(0.5).tone(0, 0.5, noise(), 3000, 200, 0.5).tone(0, 0.25, sine, 130, 40, 0.6).save("swarm/sounds/burst");
await tune(0.22, [[-3, 0, 4], [-7, -3, 0], [0, 4, 7], [-5, -1, 2]], [3, 0, 2, 4, 1, 3, 5, 2], reed, true).save(
  "swarm/sounds/music",
);
await new Track(0.12).tone(0, 0.12, noise(), 1500, 500, 0.35).save("burrow/sounds/dig");
await new Track(0.18).tone(0, 0.18, soft, 260, 700, 0.35).save("burrow/sounds/jump");
await new Track(0.45).tone(0, 0.15, soft, hertz(12), hertz(12), 0.35).tone(0.08, 0.36, soft, hertz(19), hertz(19), 0.35)
  .save("burrow/sounds/carrot");
await tune(
  0.3,
  [[0, 4, 7], [5, 9, 12], [2, 5, 9], [-5, -1, 2]],
  [2, -1, 1, 3, -1, 2, 4, -1, 3, 2, -1, 1, 0, -1, 2, -1],
  soft,
  false,
).save("burrow/sounds/music");
await tune(
  0.2,
  [[2, 6, 9], [7, 11, 14], [4, 7, 11], [-3, 1, 4]],
  [0, 2, 3, -1, 4, 3, 2, -1, 1, 2, 3, 2, 1, -1, 0, -1],
  reed,
  false,
).save("meadow/sounds/music");
