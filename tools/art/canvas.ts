// A small painter of signed distance fields, from which the examples' art is made.

import { Color, encodePng } from "@leveret/engine";

/** The distance from a point to a shape's edge: negative inside. */
export type Field = (x: number, y: number) => number;
export type Ink = string | ((x: number, y: number) => Color);

export const clamp = (value: number): number => Math.min(1, Math.max(0, value));

export const circle = (cx: number, cy: number, radius: number): Field => (x, y) => Math.hypot(x - cx, y - cy) - radius;

export function ellipse(cx: number, cy: number, rx: number, ry: number, turn = 0): Field {
  return (x, y) => {
    const u = (x - cx) * Math.cos(turn) + (y - cy) * Math.sin(turn);
    const v = (y - cy) * Math.cos(turn) - (x - cx) * Math.sin(turn);
    const k = Math.hypot(u / rx, v / ry);
    return k === 0 ? -Math.min(rx, ry) : k * (k - 1) / Math.hypot(u / rx ** 2, v / ry ** 2);
  };
}

/** A line with round ends, whose radius goes from `r0` to `r1`. */
export function line(x0: number, y0: number, x1: number, y1: number, r0: number, r1 = r0): Field {
  return (x, y) => {
    const dx = x1 - x0;
    const dy = y1 - y0;
    const along = clamp(((x - x0) * dx + (y - y0) * dy) / (dx ** 2 + dy ** 2));
    const radius = r0 + (r1 - r0) * along;
    return Math.hypot(x - x0 - dx * along, y - y0 - dy * along) - radius;
  };
}

export function polygon(...points: (readonly [number, number])[]): Field {
  const edges = points.map((point, i) => [...point, ...points[(i + 1) % points.length]] as const);
  const outline = union(...edges.map((edge) => line(...edge, 0)));
  return (x, y) => {
    const crossings = edges.filter(([x0, y0, x1, y1]) => {
      const straddles = (y0 > y) !== (y1 > y);
      return straddles && x < x0 + (y - y0) / (y1 - y0) * (x1 - x0);
    });
    const isInside = crossings.length % 2 === 1;
    return isInside ? -outline(x, y) : outline(x, y);
  };
}

export const union = (...fields: Field[]): Field => (x, y) => Math.min(...fields.map((field) => field(x, y)));
export const subtract = (field: Field, hole: Field): Field => (x, y) => Math.max(field(x, y), -hole(x, y));
export const grow = (field: Field, by: number): Field => (x, y) => field(x, y) - by;
export const rim = (field: Field, width: number): Field => (x, y) => Math.abs(field(x, y)) - width / 2;
/** The half below the x axis, and its reflection. */
export const mirrored = (field: Field): Field => (x, y) => field(x, Math.abs(y));

/** Goes from one colour to the other as `amount` goes from 0 to 1. */
export function fade(from: string, to: string, amount: Field): Ink {
  const first = Color.parse(from);
  const second = Color.parse(to);
  return (x, y) => first.mix(second, clamp(amount(x, y)));
}

/** A picture whose origin is its centre. */
export class Canvas {
  /** Premultiplied RGBA. */
  readonly #data: Float32Array;

  constructor(readonly width: number, readonly height = width) {
    this.#data = new Float32Array(width * height * 4);
  }

  /** Lays ink over the picture, as opaque at each point as `cover` says. */
  wash(ink: Ink, cover: Field = () => 1): this {
    const plain = typeof ink === "string" ? Color.parse(ink) : undefined;
    for (let i = 0; i < this.width * this.height; i++) {
      const x = i % this.width + 0.5 - this.width / 2;
      const y = Math.floor(i / this.width) + 0.5 - this.height / 2;
      const amount = clamp(cover(x, y));
      if (amount === 0) continue;
      const { red, green, blue, alpha } = plain ?? (ink as Exclude<Ink, string>)(x, y);
      for (const [channel, value] of [red, green, blue, 1].entries()) {
        const at = i * 4 + channel;
        this.#data[at] += (value - this.#data[at]) * alpha * amount;
      }
    }
    return this;
  }

  fill(field: Field, ink: Ink): this {
    return this.wash(ink, (x, y) => 0.5 - field(x, y));
  }

  /** Fills a shape inside a line. */
  outlined(field: Field, ink: Ink, edge: Ink, width = 1.5): this {
    return this.fill(grow(field, width), edge).fill(field, ink);
  }

  /** Light that dies away within `reach` pixels of a shape. */
  glow(field: Field, ink: Ink, reach: number): this {
    return this.wash(ink, (x, y) => clamp(1 - field(x, y) / reach) ** 2.5);
  }

  /** `path` starts from examples/. */
  async save(path: string): Promise<void> {
    const data = this.#data;
    const straight = Uint8ClampedArray.from(data, (value, i) => {
      const alphaIndex = i - i % 4 + 3;
      return 255 * (i === alphaIndex ? value : value / data[alphaIndex]);
    });
    const file = new URL(`../../examples/${path}`, import.meta.url);
    await Deno.mkdir(new URL(".", file), { recursive: true });
    await Deno.writeFile(file, encodePng(new ImageData(straight, this.width, this.height)));
  }
}
