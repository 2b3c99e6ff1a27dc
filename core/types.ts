/** Something that changes with time. */
export interface Updateable {
  /** Advances by `delta` seconds. */
  update(delta: number): void;
}

/** Something with a name, by which caches and lists find it. */
export interface Referenced {
  /** The name. */
  readonly reference: string;
}

/** Something that holds resources. Destroying it twice is harmless; using it afterwards throws. */
export interface Destroyable {
  /** Frees what it holds. */
  destroy(): void;
}

/** A position or a direction, in pixels. */
export interface Point {
  /** Grows to the right. */
  x: number;
  /** Grows downwards. */
  y: number;
}

/** An upright rectangle whose top-left corner is (x, y). */
export interface Bounds extends Point {
  /** The extent to the right of `x`. */
  width: number;
  /** The extent below `y`. */
  height: number;
}
