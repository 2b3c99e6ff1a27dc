// Written here because color-string and parse-css-color round percentages to bytes and refuse some units of hue.

import names from "color-name";
import { show } from "../core/check.ts";

type Rgba = [red: number, green: number, blue: number, alpha: number];

interface Quantity {
  readonly number: number;
  readonly unit: string;
}

const NAMED: Readonly<Record<string, readonly number[]>> = names;
const UNITS_IN_A_TURN: Readonly<Record<string, number>> = { "": 360, deg: 360, grad: 400, rad: 2 * Math.PI, turn: 1 };

export function parseCssColor(css: string): Rgba {
  const text = String(css).trim().toLowerCase();
  const color = parseName(text) ?? parseHex(text) ?? parseFunction(text);
  if (color?.every(Number.isFinite)) return color;
  throw new SyntaxError(
    `Cannot read the colour ${show(css)}: write a CSS name, "#rgb", "#rrggbb", "#rrggbbaa", "rgb(…)" or "hsl(…)"`,
  );
}

/** The hue is in turns. */
export function hslToRgb(hue: number, saturation: number, lightness: number): [number, number, number] {
  const halfChroma = Math.min(1, Math.max(0, saturation)) * Math.min(lightness, 1 - lightness);
  const channel = (peak: number) => {
    const turnsFromPeak = Math.abs(hue - peak - Math.round(hue - peak));
    return lightness + halfChroma * Math.min(1, Math.max(-1, 3 - 12 * turnsFromPeak));
  };
  return [channel(0), channel(1 / 3), channel(2 / 3)];
}

function parseName(text: string): Rgba | undefined {
  if (text === "transparent") return [0, 0, 0, 0];
  if (Object.hasOwn(NAMED, text)) return [...NAMED[text].map((byte) => byte / 255), 1] as Rgba;
}

function parseHex(text: string): Rgba | undefined {
  if (!/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(text)) return;
  const isShort = text.length < 6;
  const digits = isShort ? text.slice(1).replace(/./g, "$&$&") : text.slice(1);
  const pairs = digits.padEnd(8, "f").match(/../g)!;
  return pairs.map((pair) => parseInt(pair, 16) / 255) as Rgba;
}

function parseFunction(text: string): Rgba | undefined {
  const call = /^(rgb|hsl)a?\(([^()]*)\)$/.exec(text);
  if (!call) return;
  const [, name, list] = call;
  const values = list.trim().split(/\s*[,/]\s*|\s+/).map(parseQuantity);
  if (values.length < 3 || values.length > 4) return;

  const alpha = values.length === 4 ? toFraction(values[3], 1) : 1;
  if (name === "rgb") {
    const [red, green, blue] = values;
    return [toFraction(red, 255), toFraction(green, 255), toFraction(blue, 255), alpha];
  }
  const [hue, saturation, lightness] = values;
  const turns = hue.number / UNITS_IN_A_TURN[hue.unit];
  return [...hslToRgb(turns, toFraction(saturation, 100), toFraction(lightness, 100)), alpha];
}

/** The number is NaN if the text is malformed. */
function parseQuantity(text: string): Quantity {
  const [, number, unit] = /^([+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?)([a-z%]*)$/.exec(text) ?? [];
  return { number: Number(number), unit };
}

/** `whole` is the plain number that means 100%. */
function toFraction({ number, unit }: Quantity, whole: number): number {
  if (unit === "%") return number / 100;
  return unit === "" ? number / whole : NaN;
}
