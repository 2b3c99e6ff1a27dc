import type { Point } from "../../core/types.ts";
import type { Batch } from "../../gfx/render/batch.ts";
import type { Patch } from "../../gfx/render/patch.ts";
import { SINE_STEPS, SINES } from "../../gfx/render/quads.ts";
import { QUAD_WORDS } from "../../gfx/render/vertex_stream.ts";
import {
  FIELDS,
  INVERSE_LIFE,
  type ParticleStore,
  ROTATION,
  SCALE,
  SPEED_X,
  SPEED_Y,
  SPIN,
  X,
  Y,
} from "./particle_store.ts";

/** What all the particles of an emitter share. */
export interface Look {
  readonly patch: Patch;
  readonly acceleration: Point;
  readonly drag: number;
  readonly growth: number;
  /** A vertex colour for each 256th of a life. */
  readonly colors: Int32Array;
}

/** Works out where each particle is at `time`, and appends the quads of those in sight. */
export function drawParticles(batch: Batch, store: ParticleStore, look: Look, time: number): void {
  const { patch, drag, growth, colors, acceleration: { x: ax, y: ay } } = look, { births, fields, first, end } = store;
  const { stream, state: { now: { a, b, c, d, e, f, clip: { left, top, right, bottom } } } } = batch;
  batch.admit(patch, true);
  const start = stream.addQuads(end - first), { floats, words } = stream, { tag, halfWidth, halfHeight } = patch;
  // Module constants are looked up at each use, and local ones are not.
  const sines = SINES, toStep = SINE_STEPS / (2 * Math.PI), mask = SINE_STEPS - 1, quarter = SINE_STEPS / 4;
  let at = start;
  for (let i = first; i < end; i++) {
    const k = i * FIELDS, age = time - births[i], life = age * fields[k + INVERSE_LIFE];
    if (!(life >= 0 && life < 1)) continue;
    // The distance that a speed of 1, and an acceleration of 1, have carried it.
    const coasted = drag === 0 ? age : (1 - Math.exp(-drag * age)) / drag,
      fallen = drag === 0 ? age * age * 0.5 : (age - coasted) / drag;
    const x = fields[k + X] + fields[k + SPEED_X] * coasted + ax * fallen,
      y = fields[k + Y] + fields[k + SPEED_Y] * coasted + ay * fallen;
    const step = Math.floor((fields[k + ROTATION] + fields[k + SPIN] * age) * toStep + 0.5) & mask,
      scale = fields[k + SCALE] * (1 + (growth - 1) * life);
    const sin = sines[step] * scale, cos = sines[step + quarter] * scale;
    const ux = (a * cos + c * sin) * halfWidth, uy = (b * cos + d * sin) * halfWidth;
    const vx = (c * cos - a * sin) * halfHeight, vy = (d * cos - b * sin) * halfHeight;
    const cx = a * x + c * y + e,
      cy = b * x + d * y + f,
      reachX = Math.abs(ux) + Math.abs(vx),
      reachY = Math.abs(uy) + Math.abs(vy);
    if (cx + reachX <= left || cx - reachX >= right || cy + reachY <= top || cy - reachY >= bottom) continue;

    const color = colors[life * 256 | 0];
    floats[at] = cx - ux - vx;
    floats[at + 1] = cy - uy - vy;
    floats[at + 4] = cx + ux - vx;
    floats[at + 5] = cy + uy - vy;
    floats[at + 8] = cx - ux + vx;
    floats[at + 9] = cy - uy + vy;
    floats[at + 12] = cx + ux + vx;
    floats[at + 13] = cy + uy + vy;
    words[at + 2] =
      words[at + 6] =
      words[at + 10] =
      words[at + 14] =
        color;
    words[at + 3] = tag;
    words[at + 7] = tag | 1;
    words[at + 11] = tag | 2;
    words[at + 15] = tag | 3;
    at += 16;
  }
  stream.quadCount = at / QUAD_WORDS;
}
