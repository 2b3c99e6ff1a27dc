import type { Color } from "../../gfx/color.ts";

/** A custom property. A file is its path or URL, and a reference to an object is that object's id. */
export type PropertyValue = string | number | boolean | Color | null | readonly PropertyValue[] | Properties;

/** The custom properties of something in a map, or the members of a class property. */
export interface Properties {
  /** The value of that name. */
  readonly [name: string]: PropertyValue | undefined;
}

/** What the parts of a map have in common. */
export interface Labelled {
  /** Its name in the editor, or "". */
  readonly name: string;
  /** Its class in the editor, or "". */
  readonly className: string;
  /** Its custom properties. */
  readonly properties: Properties;
}

/** Finds what has this name, this class, or both. */
export type MapQuery = Partial<Pick<Labelled, "name" | "className">>;

export function matches(item: Labelled, { name = item.name, className = item.className }: MapQuery): boolean {
  return item.name === name && item.className === className;
}
