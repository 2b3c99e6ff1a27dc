// Evaluates each line of standard input, with the engine's exports as globals, and prints the result as JSON.

import { createInterface } from "node:readline";
import process from "node:process";
import * as engine from "@leveret/engine";

/** Lets the game run until `check` gives true. */
async function until(check: () => boolean) {
  const deadline = Date.now() + 20_000;
  while (!check()) {
    if (Date.now() > deadline) throw new Error(`This never became true: ${check}`);
    await new Promise((resolve) => setTimeout(resolve, 2));
  }
}

Object.assign(globalThis, engine, {
  until,
  square: (rgba: number[], side: number) =>
    engine.Image.fromPixels(
      "square",
      new ImageData(Uint8ClampedArray.from({ length: side * side * 4 }, (_, i) => rgba[i % 4]), side),
    ),
});
for await (const line of createInterface({ input: process.stdin })) {
  try {
    console.log(JSON.stringify({ value: await (0, eval)(line) }));
  } catch (error) {
    console.log(JSON.stringify({ error: (error as Error).stack }));
  }
}
