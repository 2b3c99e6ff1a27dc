// What the router needs of the things that take pointer events.

import type { Point } from "../../core/types.ts";
import type { Layer } from "../../gfx/layers/layer.ts";
import type { Renderable } from "../../gfx/types.ts";
import type { Viewport } from "./viewport.ts";

/** The mouse or a finger, at the moment of an event. */
export interface Pointer {
  /** 0 for the mouse. */
  readonly id: number;
  readonly scene: Point;
  /** Through which it sees the target that is being told. */
  readonly viewport: Viewport;
  /** All that is under it, topmost first. */
  hits(): readonly Hit[];
}

/** A sprite, a widget or the like. It must be the same object each time that it is found. */
export interface PointerTarget {
  /** Whether a game that asks its Input is kept from seeing presses and the wheel on it. It also stops drops. */
  readonly blocks: boolean;
  /** Whether all that lies beneath it is hidden, from the wheel and from drops too. */
  readonly covers?: boolean;
  /** Whether it gives way to any other target that blocks, even one beneath it. */
  readonly yields?: boolean;
  /** Whether it is still there to be pointed at. If not, its gestures are cancelled. */
  isPresent(viewport: Viewport): boolean;
  enter?(pointer: Pointer): void;
  /** Called between `enter` and `leave`, for each event and once more in each update. */
  hover?(pointer: Pointer): void;
  leave?(pointer: Pointer): void;
  /** The gesture, if it returns one, holds the pointer until that button comes up. */
  press?(pointer: Pointer, button: string): Gesture | undefined;
  /** In notches. Returning false passes it on to what is beneath. */
  wheel?(pointer: Pointer, wheel: Point): boolean;
}

/** One press, wherever its pointer goes. It ends with exactly one call of `release` or `cancel`. */
export interface Gesture {
  /** Also called once in each update, since the camera may have moved. */
  move(pointer: Pointer): void;
  /** `isOver` if its target is the topmost one under the pointer. */
  release(pointer: Pointer, isOver: boolean): void;
  cancel(pointer: Pointer): void;
}

/** A target that is under a pointer, and where it is drawn. */
export interface Hit {
  readonly target: PointerTarget;
  readonly viewport: Viewport;
  /** Null for what lies behind all layers. */
  readonly layer: Layer | null;
  /** The member of the layer that draws it. */
  readonly member: Renderable | null;
  /** Its order within the member, as indexes of children. A higher index is on top, and so is a longer path. */
  readonly path: readonly number[];
}
