import type { Game } from "@leveret/engine";
import { percentile, WIDTH } from "../scenes.ts";

/** One engine's way of doing a frame's work. */
export interface Contestant {
  name: string;
  /** From update to submit. */
  frame(): void;
  /** Resolves when the frame has been drawn. */
  drawn(): Promise<unknown>;
  /** The last frame, as RGBA. */
  picture(): Promise<Uint8ClampedArray>;
  destroy(): void;
}

/** How many times as fast as the peer Leveret is meant to be. */
export interface Targets {
  /** With null, the CPU time is reported and has no target. */
  cpu?: number | null;
  whole?: number;
}

/** What a comparison prints, as a line of JSON. Times are the median and the 99th percentile, in milliseconds. */
export interface Result {
  work: string;
  peer: string;
  measure: string;
  ours: [number, number];
  theirs: [number, number];
  target?: number;
}

const WARM_UP = 15;
const FRAMES = Number(Deno.env.get("FRAMES") ?? 50);

export function leveret(game: Game): Contestant {
  return {
    name: "Leveret",
    drawn: () => game.graphics.device.queue.onSubmittedWorkDone(),
    frame: () => game.step(),
    picture: async () => (await game.screenshot()).data as Uint8ClampedArray,
    destroy: () => game.destroy(),
  };
}

/** Lets contestants take turns frame by frame, and gives the milliseconds that each frame took. */
export async function timeFrames(...contestants: Contestant[]): Promise<{ cpu: number[]; whole: number[] }[]> {
  const times = contestants.map(() => ({ cpu: [] as number[], whole: [] as number[] }));
  for (let frame = -WARM_UP; frame < FRAMES; frame++) {
    for (const [i, contestant] of contestants.entries()) {
      const start = performance.now();
      contestant.frame();
      const submitted = performance.now();
      await contestant.drawn();
      if (frame < 0) continue;
      times[i].cpu.push(submitted - start);
      times[i].whole.push(performance.now() - start);
    }
  }
  return times;
}

/** Times the frames of the two, checks that they drew the same in blocks of pixels, and prints their median times. */
export async function raceFrames(
  work: string,
  ours: Contestant,
  peer: Contestant,
  targets: Targets,
  block = 1,
): Promise<void> {
  const [us, them] = await timeFrames(ours, peer);
  const [one, other] = [await ours.picture(), await peer.picture()].map((picture) => averaged(picture, block));
  const different = one.filter((value, i) => Math.abs(value - other[i]) > 24).length / one.length;
  if (different > 0.01) {
    throw new Error(`${work}: the pictures differ in ${(different * 100).toFixed(1)}% of their values`);
  }

  if (targets.cpu !== undefined) report(work, peer.name, "CPU", us.cpu, them.cpu, targets.cpu ?? undefined);
  report(work, peer.name, "whole", us.whole, them.whole, targets.whole);
  ours.destroy();
  peer.destroy();
}

/** Lets two functions take turns, checks that their answers differ by at most `slack` of ours, and prints their median times. */
export function raceAnswers(
  work: string,
  peer: string,
  ours: (round: number) => number,
  theirs: (round: number) => number,
  { target, slack = 0 }: { target?: number; slack?: number } = {},
): void {
  const times: number[][] = [[], []];
  for (let round = 0; round < 20; round++) {
    const [one, other] = [ours, theirs].map((answer, side) => {
      const start = performance.now();
      const result = answer(round);
      if (round >= 5) times[side].push(performance.now() - start);
      return result;
    });
    if (Math.abs(one - other) > slack * one) throw new Error(`${work}: Leveret answered ${one} and ${peer} ${other}`);
  }
  report(work, peer, "CPU", times[0], times[1], target);
}

export function report(
  work: string,
  peer: string,
  measure: string,
  ours: number[],
  theirs: number[],
  target?: number,
): void {
  const summary = (times: number[]): [number, number] => [percentile(times, 0.5), percentile(times, 0.99)];
  console.log(
    JSON.stringify({ work, peer, measure, ours: summary(ours), theirs: summary(theirs), target } satisfies Result),
  );
}

function averaged(picture: Uint8ClampedArray, block: number): Float32Array {
  const sums = new Float32Array(picture.length / block ** 2);
  picture.forEach((value, i) => {
    const column = Math.floor((i >> 2) % WIDTH / block);
    const row = Math.floor((i >> 2) / WIDTH / block);
    sums[(row * WIDTH / block + column) * 4 + i % 4] += value / block ** 2;
  });
  return sums;
}
