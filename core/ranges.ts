/** The key of a class's static table of ranges, which keeps a tween that overshoots from making a field invalid. */
export const RANGES: unique symbol = Symbol("ranges");

/** A fraction runs from 0 to 1, and a count is whole and not negative. */
export type Range = "positive" | "notNegative" | "fraction" | "count";

/** By the name of the property. A setter that throws a RangeError needs no entry. */
export type Ranges = Readonly<Record<string, Range | undefined>>;

/** The range that an object's class declares for a property, if any. */
export function rangeOf(object: object, key: string): Range | undefined {
  return (object.constructor as { [RANGES]?: Ranges } | undefined)?.[RANGES]?.[key];
}
