import type { Game } from "@leveret/engine";
import { WIDTH } from "../scenes.ts";

/** One engine's way of doing a frame's work. */
export interface Contestant {
  name: string;
  device: GPUDevice;
  /** From update to submit. */
  frame(): void;
  /** The last frame, as RGBA. */
  picture(): Promise<Uint8ClampedArray>;
  destroy(): void;
}

const WARM_UP = 15, FRAMES = 30;

export function leveret(game: Game): Contestant {
  return {
    name: "Leveret",
    device: game.graphics.device,
    frame: () => game.step(),
    picture: async () => (await game.screenshot()).data as Uint8ClampedArray,
    destroy: () => game.destroy(),
  };
}

export function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Lets the two take turns frame by frame, checks that they drew the same in blocks of pixels, and prints their median times. */
export async function raceFrames(work: string, ours: Contestant, peer: Contestant, block = 1): Promise<void> {
  const [us, them] = [ours, peer].map((contestant) => ({ contestant, cpu: [] as number[], whole: [] as number[] }));
  for (let frame = -WARM_UP; frame < FRAMES; frame++) {
    for (const { contestant, cpu, whole } of [us, them]) {
      const start = performance.now();
      contestant.frame();
      const submitted = performance.now();
      await contestant.device.queue.onSubmittedWorkDone();
      if (frame < 0) continue;
      cpu.push(submitted - start);
      whole.push(performance.now() - start);
    }
  }

  const [one, other] = [await ours.picture(), await peer.picture()].map((picture) => averaged(picture, block));
  const different = one.filter((value, i) => Math.abs(value - other[i]) > 24).length / one.length;
  if (different > 0.01) {
    throw new Error(`${work}: the pictures differ in ${(different * 100).toFixed(1)}% of their values`);
  }

  console.log(`${work}, against ${peer.name}`);
  report("cpu", us.cpu, them.cpu);
  report("whole", us.whole, them.whole);
  ours.destroy();
  peer.destroy();
}

/** Lets two functions take turns, checks that their answers differ by at most `slack` of ours, and prints their median times. */
export function raceAnswers(
  work: string,
  peer: string,
  ours: (round: number) => number,
  theirs: (round: number) => number,
  slack = 0,
): void {
  const times: number[][] = [[], []];
  for (let round = 0; round < 20; round++) {
    const [one, other] = [ours, theirs].map((answer, side) => {
      const start = performance.now(), result = answer(round);
      if (round >= 5) times[side].push(performance.now() - start);
      return result;
    });
    if (Math.abs(one - other) > slack * one) throw new Error(`${work}: Leveret answered ${one} and ${peer} ${other}`);
  }
  console.log(`${work}, against ${peer}`);
  report("cpu", times[0], times[1]);
}

function report(measure: string, ours: number[], theirs: number[]): void {
  const a = median(ours), b = median(theirs);
  console.log(`  ${measure.padEnd(6)}${a.toFixed(2)} ms against ${b.toFixed(2)} ms: ${(b / a).toFixed(2)}× as fast`);
}

function averaged(picture: Uint8ClampedArray, block: number): Float32Array {
  const sums = new Float32Array(picture.length / block ** 2);
  picture.forEach((value, i) => {
    const column = Math.floor((i >> 2) % WIDTH / block), row = Math.floor((i >> 2) / WIDTH / block);
    sums[(row * WIDTH / block + column) * 4 + i % 4] += value / block ** 2;
  });
  return sums;
}
