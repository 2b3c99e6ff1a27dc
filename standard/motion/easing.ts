/** Takes the share of the time that has passed, from 0 to 1, and gives the share of the way. */
export type Ease = (t: number) => number;

/** A curve three ways: at the start, at the end, and at both. */
export type EaseFamily = Readonly<Record<"in" | "out" | "inOut", Ease>>;

/** Robert Penner's constant, with which "back" overshoots by a tenth. */
const BACK_OVERSHOOT = 1.70158;

function family(start: Ease): EaseFamily {
  return Object.freeze({
    in: start,
    out: (t: number) => 1 - start(1 - t),
    inOut: (t: number) => t < 0.5 ? start(2 * t) / 2 : 1 - start(2 - 2 * t) / 2,
  });
}

/** A ball that falls for one unit of time and then keeps half its speed at each of three bounces. */
function bounce(t: number): number {
  let time = t * 2.75 + 1;
  let speed = 1;
  while (time > 2 * speed && speed > 1 / 8) {
    time -= 2 * speed;
    speed /= 2;
  }
  return 1 - time * (2 * speed - time);
}

/** The usual curves, such as `Easing.quad.out`. "back" and "elastic" overshoot. */
export const Easing:
  & { readonly linear: Ease }
  & Readonly<Record<"quad" | "cubic" | "sine" | "back" | "elastic" | "bounce", EaseFamily>> = Object
    .freeze({
      linear: (t: number) => t,
      quad: family((t) => t * t),
      cubic: family((t) => t * t * t),
      sine: family((t) => 1 - Math.cos(t * Math.PI / 2)),
      back: family((t) => t * t * (t + BACK_OVERSHOOT * (t - 1))),
      elastic: family((t) => t === 0 ? 0 : 2 ** (10 * t - 10) * Math.cos((1 - t) * 20 * Math.PI / 3)),
      bounce: family((t) => 1 - bounce(1 - t)),
    });
