// No library does this: svgpath and svg-pathdata take 1e999 and word errors otherwise; parse-svg-path hangs on "Z1".

import { show } from "../../core/check.ts";
import type { Point } from "../../core/types.ts";

/** The methods of a Path that the commands call. */
interface PathBuilder {
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  quadTo(cx: number, cy: number, x: number, y: number): void;
  curveTo(c1x: number, c1y: number, c2x: number, c2y: number, x: number, y: number): void;
  arcTo(radiusX: number, radiusY: number, tilt: number, large: boolean, clockwise: boolean, x: number, y: number): void;
  closePath(): void;
}

/** Each command's arguments: x and y are coordinates, n is another number, and f is a flag. */
const ARGUMENTS: Readonly<Record<string, string>> = {
  M: "xy",
  L: "xy",
  H: "x",
  V: "y",
  C: "xyxyxy",
  S: "xyxy",
  Q: "xyxy",
  T: "xy",
  A: "nnnffxy",
  Z: "",
};

/** A shape's coordinates must stay below this, so that their squares are finite. */
const MAX_COORDINATE = 1e150;

const ORIGIN: Point = { x: 0, y: 0 };

/** Appends SVG path data to a path. */
export function readSvg(data: string, path: PathBuilder): void {
  if (typeof data !== "string") throw new TypeError(`SVG path data must be a string, but is ${show(data)}`);
  new SvgReader(data, path).readAll();
}

class SvgReader {
  readonly #scanner: Scanner;
  readonly #path: PathBuilder;
  #currentPoint = ORIGIN;
  #subpathStart = ORIGIN;
  /** The last control point of the previous command, if that was a curve. */
  #control = ORIGIN;
  #previousCommand = "";

  constructor(data: string, path: PathBuilder) {
    this.#scanner = new Scanner(data);
    this.#path = path;
  }

  readAll(): void {
    const scanner = this.#scanner;
    while (!scanner.atEnd()) {
      const isFirst = this.#previousCommand === "";
      const letter = isFirst ? scanner.take(/M/iy, '"M" or "m"') : scanner.take(/[MLHVCSQTAZ]/iy, "a command");
      const command = letter.toUpperCase();
      const isRelative = letter !== command;
      this.#readCommand(command, isRelative);
      if (command === "Z") continue;

      // More arguments repeat the command, but after a move they are lines.
      const repeated = command === "M" ? "L" : command;
      while (scanner.skipComma() || scanner.atNumber()) this.#readCommand(repeated, isRelative);
    }
  }

  #readCommand(command: string, isRelative: boolean): void {
    const index = this.#scanner.nextIndex();
    const values = this.#readArguments(command, isRelative ? this.#currentPoint : ORIGIN);
    this.#addImpliedArguments(command, values);
    this.#checkRange(command, values, index);
    appendCommand(this.#path, command, values);

    this.#currentPoint = command === "Z" ? this.#subpathStart : { x: values.at(-2)!, y: values.at(-1)! };
    this.#control = { x: values.at(-4) ?? 0, y: values.at(-3) ?? 0 };
    this.#previousCommand = command;
    if (command === "M") this.#subpathStart = this.#currentPoint;
  }

  /** Coordinates come back absolute. */
  #readArguments(command: string, origin: Point): number[] {
    const scanner = this.#scanner;
    return Array.from(ARGUMENTS[command], (kind, i) => {
      if (i > 0) scanner.skipComma();
      if (kind === "f") return Number(scanner.take(/[01]/y, "a flag, 0 or 1"));
      const offset = kind === "x" || kind === "y" ? origin[kind] : 0;
      return scanner.number() + offset;
    });
  }

  /** Gives H and V the arguments of L, S those of C, and T those of Q. */
  #addImpliedArguments(command: string, values: number[]): void {
    const { x, y } = this.#currentPoint;
    if (command === "H") values.push(y);
    if (command === "V") values.unshift(x);
    if (command !== "S" && command !== "T") return;

    // After a curve of the same degree, the first control point mirrors that curve's last.
    const sameDegree = command === "S" ? "CS" : "QT";
    if (sameDegree.includes(this.#previousCommand)) values.unshift(2 * x - this.#control.x, 2 * y - this.#control.y);
    else values.unshift(x, y);
  }

  /** `index` is where the arguments start in the text. */
  #checkRange(command: string, values: readonly number[], index: number): void {
    if (values.some((value) => Math.abs(value) >= MAX_COORDINATE)) {
      throw this.#scanner.error("numbers that keep the path below 1e150", index);
    }
    if (command !== "A") return;

    const [radiusX, radiusY] = values;
    const [x, y] = values.slice(-2);
    const chord = Math.hypot(x - this.#currentPoint.x, y - this.#currentPoint.y);
    if (maxGrownRadius(radiusX, radiusY, chord) >= MAX_COORDINATE) {
      throw this.#scanner.error("an arc whose radii stay below 1e150 when they grow to span its ends", index);
    }
  }
}

/** The values are absolute, and include the implied ones. */
function appendCommand(path: PathBuilder, command: string, values: readonly number[]): void {
  switch (command) {
    case "M":
      return path.moveTo(values[0], values[1]);
    case "L":
    case "H":
    case "V":
      return path.lineTo(values[0], values[1]);
    case "Q":
    case "T":
      return path.quadTo(values[0], values[1], values[2], values[3]);
    case "C":
    case "S":
      return path.curveTo(values[0], values[1], values[2], values[3], values[4], values[5]);
    case "A": {
      const [radiusX, radiusY, degrees, large, clockwise, x, y] = values;
      return path.arcTo(radiusX, radiusY, degrees * Math.PI / 180, large === 1, clockwise === 1, x, y);
    }
    case "Z":
      return path.closePath();
  }
}

/** The most that an arc's longer radius can be, since both grow until the ellipse spans the chord. */
function maxGrownRadius(radiusX: number, radiusY: number, chord: number): number {
  const x = Math.abs(radiusX);
  const y = Math.abs(radiusY);
  return x === 0 || y === 0 ? 0 : Math.max(x, y) / Math.min(x, y) * chord / 2;
}

class Scanner {
  #at = 0;

  constructor(readonly text: string) {}

  /** Skips white space, and gives the index of the next token. */
  nextIndex(): number {
    this.#match(/\s*/y);
    return this.#at;
  }

  atEnd(): boolean {
    return this.nextIndex() === this.text.length;
  }

  atNumber(): boolean {
    return !this.atEnd() && /[\d.+-]/.test(this.text[this.#at]);
  }

  skipComma(): boolean {
    return !this.atEnd() && this.#match(/,/y) !== undefined;
  }

  number(): number {
    const text = this.take(/[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/iy, "a number");
    const value = Number(text);
    if (Number.isFinite(value)) return value;
    throw this.error("a finite number", this.#at - text.length);
  }

  /** The next token, which must match a sticky pattern. */
  take(pattern: RegExp, expected: string): string {
    const text = this.atEnd() ? undefined : this.#match(pattern);
    if (text === undefined) throw this.error(expected);
    return text;
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    const text = pattern.exec(this.text)?.[0];
    this.#at += text?.length ?? 0;
    return text;
  }

  error(expected: string, at = this.#at): SyntaxError {
    const found = at < this.text.length ? show(this.text.slice(at, at + 12)) : "the end";
    return new SyntaxError(
      `Cannot read the SVG path ${show(this.text)}: expected ${expected} at index ${at}, but found ${found}`,
    );
  }
}
