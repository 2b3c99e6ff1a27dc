import type { Point } from "../../../core/types.ts";
import type { InputDriver } from "../../input/driver.ts";
import type { WindowEvents } from "../backend.ts";
import type { Size } from "../view.ts";

/**
 * Reports the mouse, and holds back its leaving until a drag has ended. SDL captures the mouse for a drag, but on some
 * systems still says that it left as it crosses the edge, and then says nothing at the end.
 */
export class Mouse {
  readonly #input: InputDriver;
  readonly #events: WindowEvents;
  readonly #held = new Set<string>();
  #leftDuringDrag = false;
  /** Whether it has been reported since it last left. */
  #isPresent = false;

  constructor(input: InputDriver, events: WindowEvents) {
    this.#input = input;
    this.#events = events;
  }

  move(point: Point): void {
    this.#isPresent = true;
    // As a drag crosses the edge, SDL reports a motion without a distance, like that of a resting mouse.
    this.#events.pointerMoved(this.#held.size > 0 ? { x: point.x, y: point.y } : point);
  }

  /** `point` and `window` are in the system's units. */
  button(code: string, down: boolean, point: Point, window: Size): void {
    this.move(point);
    this.#input.send([down ? "down" : "up", code]);
    if (down) return void this.#held.add(code);
    this.#held.delete(code);
    const isOutside = point.x < 0 || point.y < 0 || point.x >= window.width || point.y >= window.height;
    if (isOutside || this.#leftDuringDrag) this.leave();
  }

  enter(): void {
    this.#leftDuringDrag = false;
  }

  leave(): void {
    this.#leftDuringDrag = this.#held.size > 0;
    if (this.#leftDuringDrag || !this.#isPresent) return;
    this.#isPresent = false;
    this.#events.pointerLeft();
  }

  /** For when the window loses the focus, which ends a drag. */
  forget(): void {
    this.#held.clear();
    if (this.#leftDuringDrag) this.leave();
  }
}
