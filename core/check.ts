// Argument checks. Each returns the value, and throws an error that names it.

import type { Matrix } from "./math/matrix.ts";
import type { Point } from "./types.ts";

const MAX_QUOTED_LENGTH = 200;

/** The text, or its first `length` characters and an ellipsis. */
export function truncate(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** A value as an error message quotes it. */
export function show(value: unknown): string {
  if (typeof value === "string") return `"${truncate(value, MAX_QUOTED_LENGTH)}"`;
  if (value instanceof Promise) return 'a Promise (is an "await" missing?)';
  if (typeof value === "function") return `the function ${value.name || "without a name"}`;
  if (typeof value === "object" && value !== null) return `an instance of ${value.constructor?.name ?? "Object"}`;
  return String(value);
}

/** Quoted names in a sentence: `"a", "b" and "c"`. */
export function listOf(names: Iterable<string>, conjunction = "and"): string {
  const quoted = [...names].map(show);
  if (quoted.length < 2) return quoted[0] ?? "none";
  return `${quoted.slice(0, -1).join(", ")} ${conjunction} ${quoted.at(-1)}`;
}

/** The text of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function checkFinite(name: string, value: number): number {
  if (!Number.isFinite(value)) throw new RangeError(`${name} must be a finite number, but is ${show(value)}`);
  return value;
}

export function checkPositive(name: string, value: number): number {
  checkFinite(name, value);
  if (value <= 0) throw new RangeError(`${name} must be above 0, but is ${value}`);
  return value;
}

export function checkNotNegative(name: string, value: number): number {
  checkFinite(name, value);
  if (value < 0) throw new RangeError(`${name} must be 0 or more, but is ${value}`);
  return value;
}

export function checkInteger(name: string, value: number, min: number, max = Infinity): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  const range = max === Infinity ? `of ${min} or more` : `from ${min} to ${max}`;
  throw new RangeError(`${name} must be a whole number ${range}, but is ${show(value)}`);
}

export function checkOneOf<T extends string>(name: string, value: T, choices: readonly T[]): T {
  if (!choices.includes(value)) throw new RangeError(`${name} must be ${listOf(choices, "or")}, but is ${show(value)}`);
  return value;
}

export function checkPoint<T extends Point>(name: string, point: T): T {
  if (Number.isFinite(point?.x) && Number.isFinite(point.y)) return point;
  const isObject = typeof point === "object" && point !== null && !(point instanceof Promise);
  const found = isObject ? `(${show(point.x)}, ${show(point.y)})` : show(point);
  throw new RangeError(`${name} must have a finite x and y, but is ${found}`);
}

export function checkMatrix(matrix: Matrix): Matrix {
  if (typeof matrix?.a !== "number") throw new TypeError(`A transform must be a Matrix, but is ${show(matrix)}`);
  const { a, b, c, d, e, f } = matrix;
  if (Number.isFinite(a + b + c + d + e + f)) return matrix;
  throw new RangeError(`A matrix must hold finite numbers, but is matrix(${[a, b, c, d, e, f].map(show).join(", ")})`);
}
