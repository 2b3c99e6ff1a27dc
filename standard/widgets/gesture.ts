import type { Point } from "../../core/types.ts";
import { MOUSE } from "../../gfx/input/pointer_log.ts";
import type { Gesture, Pointer } from "../pointer/target.ts";
import { isEnabled, lineage, type UiElement } from "./element.ts";
import { PRESS, type Press, SCROLLER, type Scroller, STATE } from "./internal.ts";

/** How far a press in a list moves before it scrolls instead. */
const DRAG_DISTANCE = 8;
/** A glide starts at the finger's mean speed over this many seconds before it lifted. */
const SPEED_WINDOW = 0.1;

/** What a gesture needs of its Ui. */
export interface GestureHost {
  /** The seconds of all updates so far. */
  seconds(): number;
  /** Whether a widget is visible, in the Ui and not behind a dialog. */
  reaches(element: UiElement): boolean;
  /** The control that a press at a point would go to. */
  controlAt(point: Point): UiElement | null;
}

/** One press on a control. In a list it becomes a drag once it moves far enough up or down. */
export class ControlGesture implements Gesture {
  readonly #control: UiElement;
  readonly #host: GestureHost;
  readonly #press: Press;
  readonly #scroller: Scroller | undefined;
  #lastY: number;
  #isDragging = false;
  #trail: { y: number; seconds: number }[] = [];

  constructor(control: UiElement, point: Point, host: GestureHost) {
    this.#control = control;
    this.#host = host;
    this.#lastY = point.y;
    this.#scroller = scrollerAround(control);
    const wasGliding = this.#scroller?.stop();
    const press = control[PRESS](point);
    // A press that stops a glide is not meant for the row that happens to be there.
    this.#press = wasGliding && !press.holds ? {} : press;
    control[STATE].isPressed = true;
  }

  move({ scene }: Pointer): void {
    const hasMoved = Math.abs(scene.y - this.#lastY) >= DRAG_DISTANCE;
    if (this.#scroller && !this.#press.holds && hasMoved) this.#isDragging = true;
    this.#control[STATE].isPressed = this.#isOver(scene);
    if (this.#isDragging) this.#drag(scene.y);
    else if (this.#isLive) this.#press.move?.(scene);
  }

  release({ id, scene }: Pointer, isOverUi: boolean): void {
    this.cancel();
    if (isOverUi && this.#isOver(scene)) this.#press.click?.(scene);
    if (!this.#isDragging || id === MOUSE) return;
    const [oldest] = this.#trail;
    const elapsed = this.#host.seconds() - oldest.seconds;
    if (elapsed > 0) this.#scroller!.glide((oldest.y - scene.y) / elapsed);
  }

  cancel(): void {
    this.#control[STATE].isPressed = false;
  }

  get #isLive(): boolean {
    return isEnabled(this.#control) && this.#host.reaches(this.#control);
  }

  #isOver(point: Point): boolean {
    return !this.#isDragging && this.#isLive && this.#host.controlAt(point) === this.#control;
  }

  #drag(y: number): void {
    const seconds = this.#host.seconds();
    this.#scroller!.scrollBy(this.#lastY - y);
    this.#lastY = y;
    this.#trail = [...this.#trail.filter((mark) => seconds - mark.seconds <= SPEED_WINDOW), { y, seconds }];
  }
}

export function scrollerAround(element: UiElement): Scroller | undefined {
  return lineage(element).find((each) => each[SCROLLER] && isEnabled(each))?.[SCROLLER] ?? undefined;
}
