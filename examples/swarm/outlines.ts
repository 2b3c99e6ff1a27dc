import { Geometry, type Vertex } from "@leveret/engine";

/** Completes the lower half of an outline, from nose to tail, with its reflection. */
function symmetric(...half: Vertex[]): Geometry {
  const offAxis = half.filter(([, y]) => y !== 0);
  const reflection = offAxis.map(([x, y]): Vertex => [x, -y]).reverse();
  return new Geometry([...half, ...reflection]);
}

/** The collision shapes, traced from the art. Each sprite takes a copy. */
export const OUTLINES = {
  player: symmetric([24, 0], [8, 9], [-4, 15], [-23, 20], [-22, 14], [-10, 7], [-12, 0]),
  shot: symmetric([12, 0], [10, 3], [-12, 2]),
  beetle: symmetric([17, 0], [18, 7], [8, 8], [0, 12], [-11, 10], [-17, 0]),
  wasp: symmetric([22, 0], [10, 6], [4, 5], [-6, 20], [-14, 18], [-6, 7], [-22, 0]),
  brute: symmetric([21, 0], [15, 14], [24, 18], [39, 15], [27, 26], [11, 22], [-12, 24], [-28, 11]),
};
