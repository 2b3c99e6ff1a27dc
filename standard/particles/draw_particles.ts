import type { Point } from "../../core/types.ts";
import type { Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { BATCH, PATCH } from "../../gfx/internal.ts";
import type { Patch } from "../../gfx/render/patch.ts";
import { drawPatch, Placed } from "../../gfx/render/quads.ts";
import type { Skin } from "../../gfx/types.ts";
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
  readonly skin: Skin;
  readonly acceleration: Point;
  readonly drag: number;
  readonly growth: number;
  /** A tint for each 256th of a life. */
  readonly colors: readonly Color[];
}

/** Works out where each particle is at `time`, and draws it as a sprite there would be drawn. */
export function drawParticles(g: Graphics, store: ParticleStore, look: Look, time: number): void {
  const { skin, drag, growth, colors, acceleration } = look;
  const { births, fields, first, end } = store;
  const patch = (skin as { [PATCH]?: Patch })[PATCH];
  const batch = g[BATCH];
  const at = new Placed();
  for (let i = first; i < end; i++) {
    const k = i * FIELDS;
    const age = time - births[i];
    const life = age * fields[k + INVERSE_LIFE];
    if (!(life >= 0 && life < 1)) continue;
    // The distance that a speed of 1, and an acceleration of 1, have carried it.
    const coasted = drag === 0 ? age : (1 - Math.exp(-drag * age)) / drag;
    const fallen = drag === 0 ? age * age * 0.5 : (age - coasted) / drag;
    at.x = fields[k + X] + fields[k + SPEED_X] * coasted + acceleration.x * fallen;
    at.y = fields[k + Y] + fields[k + SPEED_Y] * coasted + acceleration.y * fallen;
    at.rotation = fields[k + ROTATION] + fields[k + SPIN] * age;
    at.scaleX = fields[k + SCALE] * (1 + (growth - 1) * life);
    at.scaleY = at.scaleX;
    at.color = colors[life * 256 | 0];
    if (patch) drawPatch(batch, patch, at);
    else g.draw(skin, at);
  }
}
