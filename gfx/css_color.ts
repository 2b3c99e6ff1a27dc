import names from "color-name";
import { show } from "../core/check.ts";

type Rgba = [red: number, green: number, blue: number, alpha: number];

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
  const reach = Math.min(1, Math.max(0, saturation)) * Math.min(lightness, 1 - lightness);
  const channel = (peak: number) => {
    const turnsFromPeak = Math.abs(hue - peak - Math.round(hue - peak));
    return lightness + reach * Math.min(1, Math.max(-1, 3 - 12 * turnsFromPeak));
  };
  return [channel(0), channel(1 / 3), channel(2 / 3)];
}

function parseName(text: string): Rgba | undefined {
  if (text === "transparent") return [0, 0, 0, 0];
  if (Object.hasOwn(NAMED, text)) return [...NAMED[text].map((byte) => byte / 255), 1] as Rgba;
}

function parseHex(text: string): Rgba | undefined {
  if (!/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(text)) return;
  const digits = text.length < 6 ? text.slice(1).replace(/./g, "$&$&") : text.slice(1);
  return digits.padEnd(8, "f").match(/../g)!.map((pair) => parseInt(pair, 16) / 255) as Rgba;
}

function parseFunction(text: string): Rgba | undefined {
  const [, name, list] = /^(rgb|hsl)a?\(([^()]*)\)$/.exec(text) ?? [];
  const values = list?.trim().split(/\s*[,/]\s*|\s+/).map((value) => {
    const [, number, unit] = /^([+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?)([a-z%]*)$/.exec(value) ?? [];
    return { number: Number(number), unit };
  });
  if (!values || values.length < 3 || values.length > 4) return;

  const fraction = (index: number, whole: number) => {
    const { number, unit } = values[index];
    return unit === "%" ? number / 100 : unit === "" ? number / whole : NaN;
  };
  const alpha = values.length === 4 ? fraction(3, 1) : 1;
  if (name === "rgb") return [fraction(0, 255), fraction(1, 255), fraction(2, 255), alpha];
  return [...hslToRgb(values[0].number / UNITS_IN_A_TURN[values[0].unit], fraction(1, 100), fraction(2, 100)), alpha];
}
