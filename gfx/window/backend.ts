import type { Point } from "../../core/types.ts";
import type { Gpu, Presentation } from "../gpu/gpu.ts";
import type { InputDevices, TouchPhase } from "../input/events.ts";
import type { Size } from "./view.ts";

/** The system's cursors, by their names in CSS. */
export type CursorName =
  | "default"
  | "none"
  | "pointer"
  | "text"
  | "crosshair"
  | "wait"
  | "move"
  | "not-allowed"
  | "ew-resize"
  | "ns-resize";

/** A picture for the pointer, and the point of it that points. */
export interface CursorPicture extends Point {
  readonly pixels: ImageData;
}

/** What the system tells a window. */
export interface WindowEvents {
  /** With the real size: once on opening, and on each change. */
  resized(units: Size, pixels: Size): void;
  /** In the system's units. */
  pointerMoved(point: Point): void;
  /** The mouse has left the window, and is not dragging. */
  pointerLeft(): void;
  /** In the system's units, with any `id` that is the finger's own while it is down. */
  touched(id: number | string, phase: TouchPhase, point: Point): void;
  focusChanged(focused: boolean): void;
  closeRequested(): void;
}

/** A kind of window: SDL's, a canvas, or none at all. Its boxes are in the system's units. */
export interface Backend extends InputDevices {
  readonly visible: boolean;
  /** Whether it is not visible only because the system refuses frames. They must still be offered, to see that end. */
  readonly covered?: boolean;
  readonly refreshRate: number;
  /** Whether, while it is visible, `caughtUp` waits for the display, so that no timer has to. */
  readonly paces?: boolean;
  /** The desktop's size in the system's units. */
  readonly desktop: Size;
  /** Reports to Input and to the events what has happened. */
  poll(): void;
  setWindowed(size: Size): void;
  /** Covers the desktop, without changing its mode. */
  setFullscreen(): void;
  setTitle(title: string): void;
  setIcon(pixels: ImageData): void;
  setCursor(cursor: CursorName | CursorPicture): void;
  show(shown: boolean): void;
  /** What to show the frame on, or null to skip this frame. */
  acquire(gpu: Gpu): Presentation["to"] | null;
  present(): void;
  /** Resolves when the GPU can take another frame. */
  caughtUp(gpu: Gpu): Promise<void>;
  close(): void;
}
