// The layout library. It is a part of its own, so that only a game that makes a Ui loads it.

import { loadYoga, type Node, type Yoga } from "yoga-layout/load";

export type { Node, Yoga };

export function startYoga(): Promise<Yoga> {
  return loadYoga();
}
