import type { Point } from "../../core/types.ts";
import { MOUSE_BUTTONS } from "./codes.ts";
import { type InputEvent, isMotion, MOUSE, type TouchPhase } from "./events.ts";
import type { InputHistory } from "./history.ts";

export { MOUSE };

/** With this many reports waiting for an update, further moves are left out. */
const MAX_REPORTS = 4096;

/** One thing that one pointer did. "cancel" ends all its presses, and "leave" is the mouse leaving the window. */
export interface PointerReport {
  readonly kind: "move" | "press" | "release" | "cancel" | "wheel" | "leave";
  /** `MOUSE`, or the number of a finger. */
  readonly id: number;
  /** In scene coordinates. */
  readonly point: Point;
  /** The code of the button that was pressed or released. A finger's is "MouseLeft". */
  readonly button?: string;
  readonly wheel?: Point;
  /** Keeps a press or a turn of the wheel from a game that asks its Input. */
  readonly withdraw?: () => void;
}

/** Where the mouse and the fingers are, and what each has done since the last update, in order. */
export class PointerLog {
  /** Replaced after each update that had any. */
  reports: PointerReport[] = [];
  /** Null until it has been seen, while it is outside the window, and from a touch until it moves again. */
  mouse: Point | null = null;
  /** In the order in which they landed. */
  readonly fingers: Map<number, Point> = new Map();
  readonly #history: InputHistory;
  readonly #buttons = new Set<string>();
  #lastPlace: Point = { x: 0, y: 0 };
  /** Whether the last that was heard of the mouse is that it left the window. Any new place is then its return. */
  #hasLeft = false;
  /** The reports from this index on are a run of moves. It has one for each pointer, as in a recording. */
  #runStart = 0;

  constructor(history: InputHistory) {
    this.#history = history;
  }

  /** Call with each event but a touch, once the history has taken it. */
  noteMouse(event: InputEvent): void {
    if (isMotion(event)) this.#dropEarlierMove(MOUSE);
    this.#followMouse(event);
    if (!isMotion(event)) this.#runStart = this.reports.length;
  }

  #followMouse(event: InputEvent): void {
    switch (event[0]) {
      case "pointer":
        this.#lastPlace = { x: event[1], y: event[2] };
        // The scene can move under a mouse that is not in use.
        if (isMotion(event) || this.mouse || this.#hasLeft) this.#addForMouse({ kind: "move" });
        return;
      case "down":
        return this.#press(event[1]);
      case "up":
        return this.#release(event[1], event[2] === "cancelled");
      case "wheel": {
        const history = this.#history;
        const moment = history.moments.at(-1)!;
        const wheel = { x: event[1], y: event[2] };
        return this.#addForMouse({ kind: "wheel", wheel, withdraw: () => history.withdrawScroll(moment) });
      }
      case "leave":
        this.#hasLeft = true;
        return this.#hideMouse();
      case "blur":
        return this.#cancelAll();
    }
  }

  /** `isFirst` if the history has taken it as the pointer. */
  noteFinger(id: number, phase: TouchPhase, point: Point, isFirst: boolean): void {
    if (phase === "move") this.#dropEarlierMove(id);
    if (phase === "start" || phase === "move") this.fingers.set(id, point);
    else this.fingers.delete(id);

    const button = "MouseLeft";
    if (phase === "start") {
      this.#hideMouse();
      this.#add({ kind: "press", id, point, button, withdraw: isFirst ? this.#withdrawal(button) : undefined });
    } else {
      this.#add({ kind: phase === "end" ? "release" : phase, id, point, button });
    }
    if (phase !== "move") this.#runStart = this.reports.length;
  }

  endUpdate(): void {
    if (this.reports.length > 0) this.reports = [];
    this.#runStart = 0;
  }

  #dropEarlierMove(id: number): void {
    const index = this.reports.findLastIndex((report) => report.id === id);
    if (index >= this.#runStart) this.reports.splice(index, 1);
  }

  #press(button: string): void {
    if (!MOUSE_BUTTONS.includes(button) || this.#buttons.has(button)) return;
    this.#buttons.add(button);
    this.#addForMouse({ kind: "press", button, withdraw: this.#withdrawal(button) });
  }

  #release(button: string, isCancelled: boolean): void {
    if (!this.#buttons.delete(button)) return;
    this.#add({ kind: isCancelled ? "cancel" : "release", id: MOUSE, point: this.#lastPlace, button });
  }

  #withdrawal(button: string): (() => void) | undefined {
    const press = this.#history.pressesOf(button).at(-1);
    return press && (() => this.#history.withdraw(press));
  }

  #hideMouse(): void {
    if (this.mouse) this.#add({ kind: "leave", id: MOUSE, point: this.mouse });
    this.mouse = null;
  }

  #cancelAll(): void {
    if (this.#buttons.size > 0) this.#add({ kind: "cancel", id: MOUSE, point: this.#lastPlace });
    for (const [id, point] of this.fingers) this.#add({ kind: "cancel", id, point });
    this.#buttons.clear();
    this.fingers.clear();
  }

  #addForMouse(report: Omit<PointerReport, "id" | "point">): void {
    this.#hasLeft = false;
    this.mouse = this.#lastPlace;
    this.#add({ ...report, id: MOUSE, point: this.mouse });
  }

  #add(report: PointerReport): void {
    if (report.kind !== "move" || this.reports.length < MAX_REPORTS) this.reports.push(report);
  }
}
