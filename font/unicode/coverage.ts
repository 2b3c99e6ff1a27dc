import type { Figure } from "../../geom/area/figure.ts";

/**
 * The exact share of each pixel that a figure covers. Each edge adds its signed height to the cells that it passes,
 * and a running sum along each row gives the coverage. That is right only because a figure's rings never overlap.
 */
export function coverageOf({ points, next }: Figure, width: number, height: number): Float32Array {
  const stride = width + 2;
  const cells = new Float32Array(stride * height);
  const clamp = (x: number) => Math.min(width, Math.max(0, x));
  for (let i = 0; i < points.length; i += 2) {
    const j = next[i >> 1];
    const x0 = points[i];
    const y0 = points[i + 1];
    const y1 = points[j + 1];
    if (y0 === y1) continue;
    const slope = (points[j] - x0) / (y1 - y0);
    const top = Math.max(0, Math.min(y0, y1));
    const bottom = Math.min(height, Math.max(y0, y1));
    for (let row = Math.floor(top); row < bottom; row++) {
      const from = Math.max(row, top);
      const to = Math.min(row + 1, bottom);
      const rise = y1 < y0 ? to - from : from - to;
      const xFrom = clamp(x0 + (from - y0) * slope);
      const xTo = clamp(x0 + (to - y0) * slope);
      const left = Math.min(xFrom, xTo);
      const right = Math.max(xFrom, xTo);
      for (let column = Math.floor(left); column <= right && column <= width; column++) {
        const enter = Math.max(left, column);
        const leave = Math.min(right, column + 1);
        const share = right > left ? rise * (leave - enter) / (right - left) : rise;
        const before = (enter + leave) / 2 - column;
        cells[row * stride + column] += share * (1 - before);
        cells[row * stride + column + 1] += share * before;
      }
    }
  }
  return sumRows(cells, stride, width, height);
}

/** The running sum along each row of cells, kept between 0 and 1. */
function sumRows(cells: Float32Array, stride: number, width: number, height: number): Float32Array {
  const coverage = new Float32Array(width * height);
  for (let row = 0; row < height; row++) {
    let sum = 0;
    for (let column = 0; column < width; column++) {
      sum += cells[row * stride + column];
      coverage[row * width + column] = Math.min(1, Math.max(0, sum));
    }
  }
  return coverage;
}

/** A Gaussian blur of a grid of values, with 0 beyond its edges. */
export function blurred(values: Float32Array, width: number, height: number, sigma: number): Float32Array {
  const reach = Math.ceil(sigma * 3);
  const weights = Array.from({ length: 2 * reach + 1 }, (_, i) => Math.exp(-((i - reach) ** 2) / (2 * sigma ** 2)));
  const total = weights.reduce((sum, weight) => sum + weight);
  // Each pass blurs the rows and writes them as columns.
  const pass = (from: Float32Array, columns: number, rows: number) => {
    const to = new Float32Array(from.length);
    for (let y = 0; y < rows; y++) {
      for (let x = 0; x < columns; x++) {
        let sum = 0;
        for (let k = Math.max(0, x - reach); k <= Math.min(columns - 1, x + reach); k++) {
          sum += from[y * columns + k] * weights[k - x + reach];
        }
        to[x * rows + y] = sum / total;
      }
    }
    return to;
  };
  return pass(pass(values, width, height), height, width);
}
