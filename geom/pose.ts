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
  /** The matrix. Its translation, `e` and `f`, is the place, and is always up to date. */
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

  /** The box, with its centre measured from the place. */
  #halfWidth = 0;
  #halfHeight = 0;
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
    if (this.staleAxes) this.#updateAxes();
    const x = this.e + this.#centreX;
    const y = this.f + this.#centreY;
    this.left = x - this.#halfWidth;
    this.right = x + this.#halfWidth;
    this.top = y - this.#halfHeight;
    this.bottom = y + this.#halfHeight;
    this.stale = false;
    return this;
  }

  /** The region where it is now. The same object is used again after a move. */
  figure(): Figure {
    if (this.scaleX === 0 || this.scaleY === 0) return Figure.EMPTY;
    this.#figure ??= new Figure([]);
    const figure = this.#figure;
    if (!this.staleFigure) return figure;

    const scale = Math.max(Math.abs(this.scaleX), Math.abs(this.scaleY));
    const tolerance = this.form.tolerance(scale);
    if (!this.#baseFigure || tolerance !== this.#tolerance) {
      this.#tolerance = tolerance;
      this.#baseFigure = this.form.figure(tolerance);
    }
    this.staleFigure = false;
    return figure.place(this.#baseFigure, this.settle());
  }

  placedPath(): Path {
    const { a, b, c, d, e, f, base } = this.settle();
    const path = base instanceof Path ? base : base.toPath();
    return path.transform(new Matrix(a, b, c, d, e, f));
  }

  #updateAxes(): void {
    const { theta, scaleX, scaleY } = this;
    const { x, y, width, height } = this.form.bounds;
    const cos = theta === 0 ? 1 : Math.cos(theta);
    const sin = theta === 0 ? 0 : Math.sin(theta);
    const a = cos * scaleX;
    const b = sin * scaleX;
    const c = -sin * scaleY;
    const d = cos * scaleY;
    this.a = a;
    this.b = b;
    this.c = c;
    this.d = d;

    const baseCentreX = x + width / 2;
    const baseCentreY = y + height / 2;
    this.#centreX = a * baseCentreX + c * baseCentreY;
    this.#centreY = b * baseCentreX + d * baseCentreY;
    this.#halfWidth = (Math.abs(a) * width + Math.abs(c) * height) / 2;
    this.#halfHeight = (Math.abs(b) * width + Math.abs(d) * height) / 2;
    this.staleAxes = false;
  }
}
