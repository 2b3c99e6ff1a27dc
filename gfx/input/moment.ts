import type { Point } from "../../core/types.ts";
import { Buttons } from "./buttons.ts";
import { MOUSE_BUTTONS } from "./codes.ts";

/** What the input did in some stretch of time, from one event to a whole update, and how it stood at the end. */
export class Moment {
  readonly buttons: Buttons = new Buttons();
  /** The held keys that repeated. */
  readonly repeated: Set<string> = new Set();
  readonly wheel: Point = { x: 0, y: 0 };
  text = "";
  /** The letter of the key that went down for a shortcut, where that is not the one in its code. */
  letter: string | undefined;
  composition: string;
  pointer: Readonly<Point>;
  /** Where the player moved the pointer from. It is the same place as `pointer` if the mouse rested. */
  origin: Readonly<Point>;
  /** Whether the window lost the focus, a replay ended or the system took a touch away. That completes no click. */
  cancelled = false;

  /** A moment in which nothing has happened yet. */
  constructor(down: Iterable<string>, pointer: Readonly<Point>, composition: string) {
    for (const code of down) this.buttons.down.add(code);
    this.pointer = pointer;
    this.origin = pointer;
    this.composition = composition;
  }

  /** Consecutive moments as one. If a mouse button changed, its pointer is where that happened. */
  static join(moments: readonly Moment[]): Moment {
    if (moments.length === 1) return moments[0];
    const last = moments[moments.length - 1];
    const { pointer } = moments.find((moment) => moment.hasMouseButton) ?? last;
    const joined = new Moment(last.buttons.down, pointer, last.composition);
    for (const { buttons, repeated, wheel, text, letter } of moments) {
      for (const code of buttons.pressed) joined.buttons.pressed.add(code);
      for (const code of buttons.released) joined.buttons.released.add(code);
      for (const code of repeated) joined.repeated.add(code);
      joined.wheel.x += wheel.x;
      joined.wheel.y += wheel.y;
      joined.text += text;
      joined.letter ??= letter;
    }
    return joined;
  }

  /** Whether the player moved the pointer. */
  get moved(): boolean {
    return !samePoint(this.pointer, this.origin);
  }

  /** Whether a mouse button went down or came up. */
  get hasMouseButton(): boolean {
    const { pressed, released } = this.buttons;
    return MOUSE_BUTTONS.some((code) => pressed.has(code) || released.has(code));
  }

  /** Forgets what happened, and keeps how things stand. */
  restart(): void {
    this.buttons.endUpdate();
    // Clearing an empty set would still allocate.
    if (this.repeated.size > 0) this.repeated.clear();
    this.wheel.x = 0;
    this.wheel.y = 0;
    this.text = "";
  }
}

/** One stretch of time in which a button is down. */
export interface Press {
  readonly code: string;
  /** The indexes of the moments in which it began and ended, among those of their update. */
  readonly start: number;
  end: number | undefined;
  /** Whether a widget has kept it from the game. */
  withdrawn?: boolean;
}

export function samePoint(one: Readonly<Point>, other: Readonly<Point>): boolean {
  return one.x === other.x && one.y === other.y;
}
