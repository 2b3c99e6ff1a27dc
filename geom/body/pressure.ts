import { Vector2 } from "../../core/math/vector2.ts";
import type { Obstacle } from "./obstacle.ts";

/** Two surfaces that are within 20° of facing each other hold a body fast. From a wider wedge it slips out. */
const LEAST_WEDGE = Math.sin(20 * Math.PI / 180);
/** Two surfaces are parallel if the sine of their angle is below this. */
const PARALLEL = 1e-6;

/** A surface that touches a body. */
export interface Pressure {
  readonly obstacle: Obstacle;
  /** Points from the surface to the body. */
  readonly normal: Vector2;
  /** How far the surface moves along its normal. The body must go at least as far that way. */
  readonly advance: number;
}

/** The motion nearest to a wish that keeps ahead of every surface, give or take `tolerance`. Null if there is none. */
export function yieldTo(pressures: readonly Pressure[], wish: Vector2, tolerance: number): Vector2 | null {
  // The answer is the wish itself, or lies on one surface, or in the corner between two.
  const candidates = [wish];
  for (const [i, one] of pressures.entries()) {
    const shortfall = one.advance - wish.dot(one.normal);
    candidates.push(wish.add(one.normal.scale(shortfall)));
    for (const other of pressures.slice(0, i)) {
      const corner = alongBoth(one, other);
      if (corner) candidates.push(corner);
    }
  }

  const keepsAhead = (motion: Vector2) =>
    pressures.every(({ normal, advance }) => motion.dot(normal) >= advance - tolerance);
  const allowed = candidates.filter(keepsAhead);
  allowed.sort((one, other) => one.distanceTo(wish) - other.distanceTo(wish));
  return allowed[0] ?? null;
}

/** The motion that stays in touch with two surfaces, or null if they are parallel or hold the body fast. */
function alongBoth(one: Pressure, other: Pressure): Vector2 | null {
  const sine = one.normal.cross(other.normal);
  const opposed = one.normal.dot(other.normal) < 0;
  const closing = one.advance + other.advance > 0;
  const leastSine = opposed && closing ? LEAST_WEDGE : PARALLEL;
  if (Math.abs(sine) < leastSine) return null;

  return new Vector2(
    (one.advance * other.normal.y - other.advance * one.normal.y) / sine,
    (other.advance * one.normal.x - one.advance * other.normal.x) / sine,
  );
}
