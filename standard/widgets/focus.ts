import type { Bounds } from "../../core/types.ts";
import type { UiElement } from "./element.ts";
import type { Command, Direction } from "./internal.ts";

/** How much more a distance to the side counts than one ahead. */
const SIDEWAYS_COST = 3;
/** Decides among controls that are equally near, for the one whose start lines up best. */
const MISALIGNMENT_COST = 0.001;

/** The control that a command moves the focus to, if any. Tab goes round, and directions stop at the edge. */
export function focusAfter(command: Command, from: UiElement, controls: readonly UiElement[]): UiElement | undefined {
  const index = controls.indexOf(from);
  if (command === "next") return controls[(index + 1) % controls.length];
  if (command === "previous") return controls.at(index - 1);
  if (!isDirection(command)) return;

  let best: UiElement | undefined;
  let lowestCost = Infinity;
  for (const control of controls) {
    const cost = control === from ? Infinity : costOf(spansOf(from.bounds, command), spansOf(control.bounds, command));
    if (cost >= lowestCost) continue;
    best = control;
    lowestCost = cost;
  }
  return best;
}

export function isDirection(command: Command): command is Direction {
  return command === "left" || command === "right" || command === "up" || command === "down";
}

/** A box as seen when facing a direction: `front` is above `back`. */
interface Spans {
  back: number;
  front: number;
  start: number;
  end: number;
}

function spansOf({ x, y, width, height }: Bounds, direction: Direction): Spans {
  if (direction === "right") return { back: x, front: x + width, start: y, end: y + height };
  if (direction === "left") return { back: -x - width, front: -x, start: y, end: y + height };
  if (direction === "down") return { back: y, front: y + height, start: x, end: x + width };
  return { back: -y - height, front: -y, start: x, end: x + width };
}

function costOf(from: Spans, to: Spans): number {
  const isAhead = to.back >= (from.back + from.front) / 2 && to.front > from.front;
  if (!isAhead) return Infinity;
  const ahead = Math.max(0, to.back - from.front);
  const aside = Math.max(0, to.start - from.end + 1, from.start - to.end + 1);
  // One that overlaps along the way, but lies to the side, is in another row and not ahead.
  if (aside > 0 && to.back < from.front - 1) return Infinity;
  return ahead + SIDEWAYS_COST * aside + MISALIGNMENT_COST * Math.abs(to.start - from.start);
}
