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
    const t = clamp(((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2));
    return Math.hypot(x - x0 - (x1 - x0) * t, y - y0 - (y1 - y0) * t) - (r0 + (r1 - r0) * t);
  };
}

export function polygon(...points: (readonly [number, number])[]): Field {
  const edges = points.map((point, i) => [...point, ...points[(i + 1) % points.length]] as const);
  const outline = union(...edges.map((edge) => line(...edge, 0)));
  return (x, y) => {
    const crossings = edges.filter(([x0, y0, x1, y1]) =>
      y0 > y !== y1 > y && x < x0 + (y - y0) / (y1 - y0) * (x1 - x0)
    );
    return outline(x, y) * (crossings.length % 2 ? -1 : 1);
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
      [red, green, blue, 1].forEach((value, k) =>
        this.#data[i * 4 + k] += (value - this.#data[i * 4 + k]) * alpha * amount
      );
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
    const straight = Uint8ClampedArray.from(data, (value, i) => 255 * (i % 4 === 3 ? value : value / data[i | 3]));
    const file = new URL(`../../examples/${path}`, import.meta.url);
    await Deno.mkdir(new URL(".", file), { recursive: true });
    await Deno.writeFile(file, encodePng(new ImageData(straight, this.width, this.height)));
  }
}
