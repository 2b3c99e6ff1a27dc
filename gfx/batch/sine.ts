// A table with a third-order correction is several times as fast as Math.sin and Math.cos, and within 1e-11 of them.

const STEPS = 1024;
const STEP = 2 * Math.PI / STEPS;
/** It goes a quarter turn further, where the cosines are. */
const SINES = Float64Array.from({ length: STEPS + STEPS / 4 }, (_, i) => Math.sin(i * STEP));

/** The cosine and the sine of an angle. It is an object to fill in, because V8 would allocate a pair to return. */
export class Direction {
  cos = 1;
  sin = 0;

  set(angle: number): this {
    // The angle is the nearest step of the table plus a small rest, whose sine and cosine a short series gives.
    const step = Math.floor(angle * (1 / STEP) + 0.5);
    const rest = angle - step * STEP;
    const restSin = rest - rest * rest * rest * (1 / 6);
    const restCos = 1 - rest * rest * 0.5;

    const index = step & (STEPS - 1);
    const tableSin = SINES[index];
    const tableCos = SINES[index + STEPS / 4];
    this.sin = tableSin * restCos + tableCos * restSin;
    this.cos = tableCos * restCos - tableSin * restSin;
    return this;
  }
}
