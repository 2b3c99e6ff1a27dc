import { percentile } from "../scenes.ts";
import type { GrowthCase } from "./case.ts";

const WARM_UP_ROUNDS = 15;
const ROUNDS = 41;
/** Ten times the scene may cost this many times as much. */
const TARGET = 2;

/** Prints a row for each case. Its two scenes take turns, so that noise reaches both alike. */
export async function printGrowth(cases: readonly GrowthCase[]): Promise<void> {
  console.log("| Work | Scene | Time (ms) | In ten times the scene (ms) | Ratio |\n|-|-|-|-|-|");
  for (const growth of cases) {
    const [small, large] = await medians(growth);
    const ratio = `${(large / small).toFixed(1)}×${large / small > TARGET ? ", missed" : ""}`;
    const scene = `${growth.size.toLocaleString("en")} ${growth.unit}`;
    console.log(`| ${growth.work} | ${scene} | ${small.toFixed(2)} | ${large.toFixed(2)} | ${ratio} |`);
  }
}

async function medians(growth: GrowthCase): Promise<number[]> {
  const scenes = [await growth.prepare(growth.size), await growth.prepare(growth.size * 10)];
  const times: number[][] = [[], []];
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const [i, scene] of scenes.entries()) {
      const start = performance.now();
      await scene.run();
      if (round >= 0) times[i].push(performance.now() - start);
      await scene.rest?.();
    }
  }
  for (const scene of scenes) scene.destroy?.();
  return times.map((samples) => percentile(samples, 0.5));
}
