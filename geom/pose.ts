import { Matrix } from "../core/math/matrix.ts";
import type { Affine } from "./area/affine.ts";
import type { Box } from "./area/box.ts";
import { Figure } from "./area/figure.ts";
import type { Area } from "./area/area.ts";
import type { Form } from "./form.ts";
import { FORM } from "./internal.ts";
import { Path } from "./path/path.ts";

/** Something that wants to hear when poses change. */
export interface PoseWatcher {
  poseChanged(id: number): void;
}

/** A request to be told of a pose's next change. */
export interface Watch {
  readonly watcher: WeakRef<PoseWatcher>;
  /** What the watcher knows the pose by. */
  readonly id: number;
}

/**
 * A base shape at a place. Moving it only stores five numbers. The matrix and a box follow when they are asked
 * for, and the vertices only when the box was not enough.
 */
export class Pose implements Affine, Box {
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  e = 0;
  f = 0;
  /** Around the shape, though not tightly if it is turned. */
  left = 0;
  top = 0;
  right = 0;
  bottom = 0;
  theta = 0;
  scaleX = 1;
  scaleY = 1;
  /** Its owner's `JUMPS` when it was placed. If that differs between two places, it did not pass what lies between. */
  jumps = 0;
  base: Path | Area;
  form: Form;
  /** Set these after changing the fields above. */
  stale = true;
  staleFigure = true;
  /** Set this too after changing `theta`, a scale or the base. */
  staleAxes = true;
  /** If there are any, call `reportChange` too. */
  watches: Watch[] | null = null;

  #reachX = 0;
  #reachY = 0;
  #centreX = 0;
  #centreY = 0;
  #baseFigure: Figure | undefined;
  #tolerance = 0;
  #figure: Figure | undefined;

  constructor(base: Path | Area) {
    this.base = base;
    this.form = base[FORM];
  }

  rebase(base: Path | Area): void {
    this.base = base;
    this.form = base[FORM];
    this.#baseFigure = undefined;
    this.stale = true;
    this.staleFigure = true;
    this.staleAxes = true;
    this.reportChange();
  }

  /** The plain way to place it. `Geometry.apply` does the same in line, for speed. */
  moveTo(x: number, y: number, theta: number, scaleX: number, scaleY: number): void {
    const sameAxes = theta === this.theta && scaleX === this.scaleX && scaleY === this.scaleY;
    if (sameAxes && x === this.e && y === this.f) return;
    this.e = x;
    this.f = y;
    this.theta = theta;
    this.scaleX = scaleX;
    this.scaleY = scaleY;
    this.stale = true;
    this.staleFigure = true;
    this.staleAxes = true;
    this.reportChange();
  }

  addWatch(watch: Watch): void {
    const living = this.watches?.filter(({ watcher }) => watcher.deref()) ?? [];
    this.watches = [...living, watch];
  }

  removeWatch(watch: Watch): void {
    const others = this.watches?.filter((each) => each !== watch);
    this.watches = others?.length ? others : null;
  }

  /** Tells the watchers, and forgets them. */
  reportChange(): void {
    const { watches } = this;
    if (!watches) return;
    this.watches = null;
    for (const { watcher, id } of watches) watcher.deref()?.poseChanged(id);
  }

  /** Brings the matrix and the box up to date. */
  settle(): this {
    if (!this.stale) return this;
    if (this.staleAxes) this.#turn();
    const x = this.e + this.#centreX;
    const y = this.f + this.#centreY;
    this.left = x - this.#reachX;
    this.right = x + this.#reachX;
    this.top = y - this.#reachY;
    this.bottom = y + this.#reachY;
    this.stale = false;
    return this;
  }

  figure(): Figure {
    if (this.scaleX === 0 || this.scaleY === 0) return Figure.EMPTY;
    const figure = this.#figure ??= new Figure([]);
    if (!this.staleFigure) return figure;
    const tolerance = this.form.tolerance(Math.max(Math.abs(this.scaleX), Math.abs(this.scaleY)));
    if (!this.#baseFigure || tolerance !== this.#tolerance) {
      this.#tolerance = tolerance;
      this.#baseFigure = this.form.figure(tolerance);
    }
    this.staleFigure = false;
    return figure.place(this.#baseFigure, this.settle());
  }

  placedPath(): Path {
    const { a, b, c, d, e, f, base } = this.settle();
    return (base instanceof Path ? base : base.toPath()).transform(new Matrix(a, b, c, d, e, f));
  }

  #turn(): void {
    const { theta, scaleX, scaleY } = this;
    const { x, y, width, height } = this.form.bounds;
    const cos = theta === 0 ? 1 : Math.cos(theta);
    const sin = theta === 0 ? 0 : Math.sin(theta);
    const a = cos * scaleX;
    this.a = a;
    const b = sin * scaleX;
    this.b = b;
    const c = -sin * scaleY;
    this.c = c;
    const d = cos * scaleY;
    this.d = d;
    this.#centreX = a * (x + width / 2) + c * (y + height / 2);
    this.#centreY = b * (x + width / 2) + d * (y + height / 2);
    this.#reachX = (Math.abs(a) * width + Math.abs(c) * height) / 2;
    this.#reachY = (Math.abs(b) * width + Math.abs(d) * height) / 2;
    this.staleAxes = false;
  }
}
