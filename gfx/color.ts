import { checkFinite, show } from "../core/check.ts";
import { warnOnce } from "../core/warn.ts";
import { PACKED, type Tint } from "./batch/tint.ts";
import { hslToRgb, parseCssColor } from "./css_color.ts";

/** No fade goes further past 1 than this. */
const MAX_OVERSHOOT = 2;

/**
 * An immutable sRGB colour with straight (not premultiplied) alpha. Channels run from 0 to 1.
 *
 * ```ts
 * import { Color } from "@leveret/engine";
 *
 * const red = Color.parse("red");
 * console.log(red.mix(Color.WHITE, 0.5).toString()); // #ff8080
 * ```
 */
export class Color {
  /** Opaque white: as a tint, it changes nothing. */
  static readonly WHITE: Color = new Color(1, 1, 1);
  /** Opaque black. */
  static readonly BLACK: Color = new Color(0, 0, 0);
  /** Black with an alpha of 0. */
  static readonly TRANSPARENT: Color = new Color(0, 0, 0, 0);

  /** From 0 to 1. */
  readonly red: number;
  /** From 0 to 1. */
  readonly green: number;
  /** From 0 to 1. */
  readonly blue: number;
  /** From 0 (invisible) to 1 (opaque). */
  readonly alpha: number;
  /** @ignore Internal. */
  readonly [PACKED]: number;

  /** Channels outside 0 to 1 are clamped, so that a fade may overshoot. Values that look like 0 to 255 get a warning. */
  constructor(red: number, green: number, blue: number, alpha = 1) {
    this.red = channel("A colour's red", red);
    this.green = channel("A colour's green", green);
    this.blue = channel("A colour's blue", blue);
    this.alpha = channel("A colour's alpha", alpha);
    this[PACKED] = byte(this.red) | byte(this.green) << 8 | byte(this.blue) << 16 | byte(this.alpha) << 24;
    Object.freeze(this);
    if (Math.max(red, green, blue, alpha) > MAX_OVERSHOOT) warnOfRange(red, green, blue, alpha);
  }

  /** Reads a CSS colour: a name, `#rgb`, `#rgba`, `#rrggbb`, `#rrggbbaa`, `rgb()` or `hsl()`. */
  static parse(css: string): Color {
    const [red, green, blue, alpha] = parseCssColor(css).map(clamp);
    return new Color(red, green, blue, alpha);
  }

  /** From a hue in radians (0 is red, 2π/3 green), and a saturation and lightness from 0 to 1. */
  static fromHsl(hue: number, saturation: number, lightness: number, alpha = 1): Color {
    if (Math.max(saturation, lightness) > MAX_OVERSHOOT) {
      warnOnce(
        'Color.fromHsl takes radians, and then values from 0 to 1; for degrees and percent, use Color.parse("hsl(…)")',
      );
    }
    const [red, green, blue] = hslToRgb(hue / (2 * Math.PI), saturation, lightness).map(clamp);
    return new Color(red, green, blue, alpha);
  }

  /** The same colour with another alpha. */
  withAlpha(alpha: number): Color {
    return new Color(this.red, this.green, this.blue, alpha);
  }

  /** The colour `amount` of the way to `other`, channel by channel. */
  mix(other: Color, amount: number): Color {
    const mix = (from: number, to: number) => clamp(from + (to - from) * amount);
    const { red, green, blue, alpha } = this;
    return new Color(mix(red, other.red), mix(green, other.green), mix(blue, other.blue), mix(alpha, other.alpha));
  }

  /** This colour tinted by `other`: the product of each channel. */
  multiply(other: Color): Color {
    if (other === Color.WHITE) return this;
    if (this === Color.WHITE) return other;
    return new Color(this.red * other.red, this.green * other.green, this.blue * other.blue, this.alpha * other.alpha);
  }

  /** Whether all four channels are equal. */
  equals(other: Color): boolean {
    const { red, green, blue, alpha } = this;
    return red === other.red && green === other.green && blue === other.blue && alpha === other.alpha;
  }

  /** `#rrggbb`, or `#rrggbbaa` if the colour is not opaque. */
  toString(): string {
    const channels = [this.red, this.green, this.blue];
    if (this.alpha < 1) channels.push(this.alpha);
    return `#${channels.map((value) => byte(value).toString(16).padStart(2, "0")).join("")}`;
  }
}

function channel(name: string, value: number): number {
  return clamp(checkFinite(name, value));
}

function clamp(value: number): number {
  return Math.min(1, Math.max(0, value));
}

function warnOfRange(red: number, green: number, blue: number, alpha: number): void {
  warnOnce(
    `A Color's channels run from 0 to 1, so (${red}, ${green}, ${blue}, ${alpha}) was clamped; ` +
      'divide by 255, or use Color.parse("rgb(…)")',
    "colour range",
  );
}

function byte(channel: number): number {
  return Math.round(channel * 255);
}

/** Catches a CSS string, or anything else, where a Color belongs. */
export function checkColor(name: string, color: Color): Color {
  if (color instanceof Color) return color;
  throw new TypeError(`${name} must be a Color, but is ${show(color)}; make one with Color.parse or new Color`);
}

/** The drawing state holds the Color that it was given, or the batch's own white. */
export function asColor(tint: Tint): Color {
  return tint instanceof Color ? tint : Color.WHITE;
}
