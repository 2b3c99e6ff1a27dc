import { type InputHistory, MAX_MOMENTS } from "../../gfx/input/history.ts";
import type { Moment } from "../../gfx/input/moment.ts";
import { BACK, CHOOSE, directionCodes, repeatsAfter, SHIFT } from "./key_codes.ts";

/** What one moment of input asks of a menu. */
export interface Command {
  readonly moment: Moment;
  /** Whether it chooses the focused row. The menu sets this for a click, since only it knows where its rows are. */
  chosen: boolean;
  readonly back: boolean;
  /** -1, 0 or 1. */
  stepX: number;
  stepY: number;
  /** 1 for Tab, -1 for Shift and Tab, and otherwise 0. */
  readonly tab: number;
}

/** Turns the input of each update into a menu's commands. */
export class CommandReader {
  readonly #history: InputHistory;
  readonly #left = new Direction("Left");
  readonly #right = new Direction("Right");
  readonly #up = new Direction("Up");
  readonly #down = new Direction("Down");
  #postponed: readonly Command[] = [];
  #lastUpdate = -Infinity;

  constructor(history: InputHistory) {
    this.#history = history;
  }

  /** Whether updates have gone by since the last `read`, as they do while the menu is covered or removed. */
  get missedUpdates(): boolean {
    return this.#history.updates > this.#lastUpdate + 1;
  }

  /** The commands of this update, in order. There is at least one, though it may ask for nothing. */
  read(delta: number): Command[] {
    const history = this.#history;
    const goesOn = history.updates === this.#lastUpdate + 1 && !history.moments.some((moment) => moment.cancelled);
    const postponed = goesOn ? this.#postponed : [];
    this.#postponed = [];
    this.#lastUpdate = history.updates;

    const moments = history.moments.length > 0 ? history.moments : [history.still()];
    const commands = moments.map((moment) => this.#commandOf(moment));
    const last = commands[commands.length - 1];
    const repeats = (direction: Direction) => direction.repeats(moments, delta);
    last.stepX = Math.sign(last.stepX + repeats(this.#right) - repeats(this.#left));
    last.stepY = Math.sign(last.stepY + repeats(this.#down) - repeats(this.#up));
    return [...postponed, ...commands];
  }

  /** Keeps commands for the very next update. They are dropped if the menu misses it, or if all input is let go of. */
  postpone(commands: readonly Command[]): void {
    this.#postponed = commands.slice(0, MAX_MOMENTS);
  }

  #commandOf(moment: Moment): Command {
    const { pressed, down } = moment.buttons;
    const tabDirection = hasAny(down, SHIFT) ? -1 : 1;
    return {
      moment,
      chosen: hasAny(pressed, CHOOSE),
      back: hasAny(pressed, BACK),
      stepX: this.#right.presses(moment) - this.#left.presses(moment),
      stepY: this.#down.presses(moment) - this.#up.presses(moment),
      tab: pressed.has("Tab") ? tabDirection : 0,
    };
  }
}

/** An arrow key, with the same direction of the direction pad and of the left stick. */
class Direction {
  readonly #codes: readonly string[];
  #heldSeconds = 0;

  constructor(name: string) {
    this.#codes = directionCodes(name);
  }

  /** 1 if it was pressed in that moment, and otherwise 0. */
  presses(moment: Moment): number {
    return Number(hasAny(moment.buttons.pressed, this.#codes));
  }

  /** 1 if it has been held long enough to repeat in the update of these moments. Call it once in each update. */
  repeats(moments: readonly Moment[], delta: number): number {
    const before = this.#heldSeconds;
    const isDown = hasAny(moments[moments.length - 1].buttons.down, this.#codes);
    this.#heldSeconds = isDown ? before + delta : 0;
    if (moments.some((moment) => this.presses(moment))) return 0;
    return Number(repeatsAfter(this.#heldSeconds) > repeatsAfter(before));
  }
}

function hasAny(set: ReadonlySet<string>, codes: readonly string[]): boolean {
  return codes.some((code) => set.has(code));
}

/** Whether it may make a row do something, and not only move the focus. */
export function mayAct({ chosen, back, stepX, moment }: Command): boolean {
  return chosen || back || stepX !== 0 || moment.hasMouseButton;
}

/** Whether all that happened is that keys came up. */
export function onlyReleases(command: Command): boolean {
  const { moment } = command;
  const { pressed, released } = moment.buttons;
  if (released.size === 0 || pressed.size > 0 || command.stepY !== 0) return false;
  return !mayAct(command) && !moment.moved && moment.text === "";
}
