import type { Row } from "./widget.ts";

/** The key by which a Row leads to its menu's ChangeReport. No entry point exports it. */
export const CHANGE_REPORT: unique symbol = Symbol("changeReport");

export interface ReportingRow extends Row {
  readonly [CHANGE_REPORT]?: ChangeReport;
}

/** Has a row's `onChange` called, at once or when its menu has given it all the events that are meant for it. */
export function reportChange(row: ReportingRow | undefined, callOnChange: () => void): void {
  const report = row?.[CHANGE_REPORT];
  if (report) report.add(callOnChange);
  else callOnChange();
}

/**
 * An `onChange` may close the menu, which cannot tell, so no event of the same update may act after it. Holding the call
 * back lets the focused row take all its events in one update all the same.
 */
export class ChangeReport {
  /** Whether calls are held back until `send`. */
  holding = false;
  /** Whether a call has been made since this was last cleared. */
  sent = false;
  #held: (() => void) | undefined;

  /** It takes the place of the call that is held. */
  add(callOnChange: () => void): void {
    this.#held = callOnChange;
    if (!this.holding) this.send();
  }

  /** Makes the call that is held, if any. */
  send(): void {
    const held = this.#held;
    if (!held) return;
    this.#held = undefined;
    this.sent = true;
    held();
  }
}
