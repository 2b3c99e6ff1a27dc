import { checkPositive } from "../../core/check.ts";
import { MAX_UPDATE_RATE, MIN_UPDATE_RATE } from "../../core/limits.ts";

/** The rates that a game can run at, as an error message states them. */
export const UPDATE_RATES = `from ${MIN_UPDATE_RATE} to ${MAX_UPDATE_RATE} updates a second (60 is usual)`;

/** Above these, a frame owes so many updates that it never ends. Below them, the first update never comes. */
export function isUpdateRate(rate: number): boolean {
  return rate >= MIN_UPDATE_RATE && rate <= MAX_UPDATE_RATE;
}

export function checkUpdateRate(rate: number): number {
  if (isUpdateRate(checkPositive("updateRate", rate))) return rate;
  throw new RangeError(`updateRate must be ${UPDATE_RATES}, but is ${rate}`);
}
