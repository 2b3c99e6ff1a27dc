import type { BlendMode, Clip, Program, Texture } from "../gpu/frame.ts";
import { PACKED, PACKED_WHITE, type Tint, WHITE } from "./tint.ts";

/** What drawing lands on. */
export interface Target {
  readonly texture: Texture;
  /** Its size in the coordinates that drawing on it starts with: for the screen, the scene's. */
  readonly width: number;
  readonly height: number;
  /** If an ImagePainter opened it: the state of the stack to go back to. */
  readonly outer?: { readonly depth: number; readonly floor: number };
}

export const NOWHERE: Clip = { left: 0, top: 0, right: 0, bottom: 0 };

/** What a transform does to a quad, which decides the form of its record. */
export const Distortion = {
  /** It has not been worked out since the transform changed. */
  unknown: 0,
  /** Angles are kept, so any quad is a turned rectangle. */
  none: 1,
  /** Only a quad that is not turned itself stays a rectangle. */
  uneven: 2,
  skewed: 3,
} as const;

/** Differences below this share are rounding. */
const EPSILON = 1e-9;

/** The drawing state at one moment: what `push` saves. */
export class Snapshot {
  // The transform to pixels of the target, as in Matrix. Change the first four through the methods.
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  e = 0;
  f = 0;

  // The same as a scale, then a turn, and then the target's stretch. `decompose` sets these.
  distortion: number = Distortion.unknown;
  scaleX = 1;
  scaleY = 1;
  angle = 0;
  /** -1 if it mirrors, and so reverses turns. */
  handedness = 1;

  /** Change these two through `setColor`. */
  color: Tint = WHITE;
  tint: number = PACKED_WHITE;
  blend: BlendMode = "normal";
  clip: Clip = NOWHERE;
  program: Program | null = null;

  /** The pixels of the target to a unit of its own coordinates. */
  unitX = 1;
  unitY = 1;
  /** `unitY` over `unitX`. Even a scene that keeps its proportions is rounded to whole pixels. */
  stretch = 1;
  /** The pixel of the target that shows what the camera looks at. A clip does not move it. */
  focusX = 0;
  focusY = 0;
  /** Set by the window before anything is drawn. */
  target!: Target;

  copy(from: Snapshot): void {
    this.a = from.a;
    this.b = from.b;
    this.c = from.c;
    this.d = from.d;
    this.e = from.e;
    this.f = from.f;
    this.distortion = from.distortion;
    this.scaleX = from.scaleX;
    this.scaleY = from.scaleY;
    this.angle = from.angle;
    this.handedness = from.handedness;
    this.color = from.color;
    this.tint = from.tint;
    this.blend = from.blend;
    this.clip = from.clip;
    this.program = from.program;
    this.unitX = from.unitX;
    this.unitY = from.unitY;
    this.stretch = from.stretch;
    this.focusX = from.focusX;
    this.focusY = from.focusY;
    this.target = from.target;
  }

  setColor(color: Tint): void {
    this.color = color;
    this.tint = color[PACKED];
  }

  setTransform(a: number, b: number, c: number, d: number, e: number, f: number): void {
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;
    this.e = e;
    this.f = f;
    this.distortion = Distortion.unknown;
  }

  decompose(): void {
    const { a, c } = this;
    const b = this.b / this.stretch;
    const d = this.d / this.stretch;
    const upright = b === 0 && c === 0;
    this.scaleX = upright ? a : Math.sqrt(a * a + b * b);
    this.scaleY = upright ? d : (a * d - b * c) / this.scaleX;
    this.angle = upright ? 0 : Math.atan2(b, a);
    this.handedness = this.scaleX * this.scaleY < 0 ? -1 : 1;

    const sizeX = Math.abs(this.scaleX);
    const sizeY = Math.abs(this.scaleY);
    const isSquare = upright || Math.abs(a * c + b * d) < EPSILON * sizeX * sizeY;
    const isEven = Math.abs(sizeX - sizeY) <= EPSILON * sizeX;
    if (!isSquare) this.distortion = Distortion.skewed;
    else if (isEven) this.distortion = Distortion.none;
    else this.distortion = Distortion.uneven;
  }
}
