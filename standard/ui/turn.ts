import { Moment, samePoint } from "../../gfx/input/moment.ts";
import type { Command } from "./commands.ts";

/** Consecutive commands that reach the focused row in one call of `handle`. */
export class Turn {
  chosen = false;
  back = false;
  stepX = 0;
  stepY = 0;
  tab = 0;
  readonly #moments: Moment[] = [];
  /** The first moment in which a mouse button changed. */
  #click: Moment | undefined;

  get empty(): boolean {
    return this.#moments.length === 0;
  }

  /** All its input as one. */
  get moment(): Moment {
    return Moment.join(this.#moments);
  }

  add(command: Command): void {
    this.#moments.push(command.moment);
    if (command.moment.hasMouseButton) this.#click ??= command.moment;
    this.chosen ||= command.chosen;
    this.back ||= command.back;
    this.stepX ||= command.stepX;
    this.stepY ||= command.stepY;
    this.tab ||= command.tab;
  }

  /** Whether one Row can tell of the command as well, and the focus is sure to be on the same row for it. */
  hasRoomFor({ chosen, back, stepX, moment }: Command): boolean {
    if (this.back || this.stepY !== 0 || this.tab !== 0) return false;
    if (this.chosen && (chosen || back || moment.hasMouseButton)) return false;
    if (this.stepX !== 0 && stepX !== 0) return false;
    if (!this.#click || !moment.hasMouseButton) return true;
    return samePoint(this.#click.pointer, moment.pointer) && moment.buttons.pressed.size === 0;
  }
}
