import { show } from "../../core/check.ts";
import type { Point } from "../../core/types.ts";
import type { Path } from "./path.ts";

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

/** Appends SVG path data to a path. */
export function readSvg(data: string, path: Path): void {
  if (typeof data !== "string") throw new TypeError(`SVG path data must be a string, but is ${show(data)}`);
  const scanner = new Scanner(data);
  let pen: Point = { x: 0, y: 0 };
  let start = pen;
  let control = pen;
  let previous = "";

  while (!scanner.atEnd()) {
    const letter = previous ? scanner.take(/[MLHVCSQTAZ]/iy, "a command") : scanner.take(/M/iy, '"M" or "m"');
    let command = letter.toUpperCase();
    do {
      const origin = letter === letter.toUpperCase() ? { x: 0, y: 0 } : pen;
      const first = scanner.place();
      const n = Array.from(ARGUMENTS[command], (kind, i) => {
        if (i > 0) scanner.skipComma();
        if (kind === "f") return Number(scanner.take(/[01]/y, "a flag, 0 or 1"));
        return scanner.number() + (kind === "n" ? 0 : origin[kind as "x" | "y"]);
      });
      if (command === "H") n.push(pen.y);
      if (command === "V") n.unshift(pen.x);
      if (command === "S" || command === "T") {
        const smooth = (command === "S" ? "CS" : "QT").includes(previous);
        n.unshift(...smooth ? [2 * pen.x - control.x, 2 * pen.y - control.y] : [pen.x, pen.y]);
      }
      if (n.some((value) => Math.abs(value) >= MAX_COORDINATE)) {
        throw scanner.error("numbers that keep the path below 1e150", first);
      }
      if (command === "A" && arcReach(n[0], n[1], Math.hypot(n[5] - pen.x, n[6] - pen.y)) >= MAX_COORDINATE) {
        throw scanner.error("an arc whose radii stay below 1e150 when they grow to span its ends", first);
      }

      if (command === "Z") path.closePath();
      else if (command === "M") path.moveTo(n[0], n[1]);
      else if (command === "A") path.arcTo(n[0], n[1], n[2] * Math.PI / 180, n[3] === 1, n[4] === 1, n[5], n[6]);
      else if (n.length === 2) path.lineTo(n[0], n[1]);
      else if (n.length === 4) path.quadTo(n[0], n[1], n[2], n[3]);
      else path.curveTo(n[0], n[1], n[2], n[3], n[4], n[5]);

      pen = command === "Z" ? start : { x: n.at(-2)!, y: n.at(-1)! };
      control = { x: n.at(-4) ?? 0, y: n.at(-3) ?? 0 };
      previous = command;
      if (command === "M") [start, command] = [pen, "L"];
    } while (command !== "Z" && (scanner.skipComma() || scanner.atNumber()));
  }
}

/** The most that an arc's longer radius can be, since both grow until the ellipse spans the chord. */
function arcReach(radiusX: number, radiusY: number, chord: number): number {
  const x = Math.abs(radiusX);
  const y = Math.abs(radiusY);
  return x === 0 || y === 0 ? 0 : Math.max(x, y) / Math.min(x, y) * chord / 2;
}

class Scanner {
  #at = 0;

  constructor(readonly text: string) {}

  atEnd(): boolean {
    this.#match(/\s*/y);
    return this.#at === this.text.length;
  }

  /** The index of the next token. */
  place(): number {
    this.atEnd();
    return this.#at;
  }

  atNumber(): boolean {
    return !this.atEnd() && /[\d.+-]/.test(this.text[this.#at]);
  }

  skipComma(): boolean {
    return !this.atEnd() && this.#match(/,/y) !== undefined;
  }

  number(): number {
    const text = this.take(/[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/iy, "a number");
    if (Number.isFinite(Number(text))) return Number(text);
    throw this.error("a finite number", this.#at - text.length);
  }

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
