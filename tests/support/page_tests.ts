// Runs in a page: it keeps the tests of the files that it is bundled with, and runs each on both back ends.

import { Game } from "@leveret/engine";

const tests = new Map();
const webGpu = navigator.gpu;
let pictures = [];

const { screenshot } = Game.prototype;
Game.prototype.screenshot = async function () {
  const picture = await screenshot.call(this);
  pictures.push({ api: this.graphics.gpuApi, width: picture.width, data: picture.data.slice() });
  return picture;
};

async function runOn(api: string, test) {
  Object.defineProperty(navigator, "gpu", { value: api === "webgpu" ? webGpu : undefined, configurable: true });
  pictures = [];
  let failure = null;
  try {
    await test();
  } catch (error) {
    failure = String(error.cause ? `${error.message}: ${error.cause.message}` : error.message).slice(0, 600);
  }
  if (pictures.some((picture) => picture.api !== api)) failure = `It did not draw with ${api}`;
  return { failure, pictures };
}

/** The largest difference in a channel, with colours counted by their alpha. */
function worstDifference(one, other) {
  if (one.length !== other.length) return 255;
  let worst = 0;
  for (let i = 0; i < one.length; i++) {
    const alpha = i | 3;
    const [a, b] = i === alpha ? [one[i], other[i]] : [one[i] * one[alpha] / 255, other[i] * other[alpha] / 255];
    worst = Math.max(worst, Math.round(Math.abs(a - b)));
  }
  return worst;
}

Object.assign(globalThis, {
  pageTest: (name, test) => tests.set(name, test),
  testNames: () => [...tests.keys()],
  async compare(name: string) {
    const gpu = await runOn("webgpu", tests.get(name));
    const gl = await runOn("webgl2", tests.get(name));
    const differences = gpu.pictures.map(({ data }, i) => worstDifference(data, gl.pictures[i]?.data ?? []));
    return {
      webgpu: gpu.failure,
      webgl2: gl.failure,
      pictures: differences.length,
      worst: Math.max(0, ...differences),
    };
  },
});
