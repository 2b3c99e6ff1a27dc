import type { Json } from "../../../core/io/json.ts";
import type { Loader } from "../../../core/io/loader.ts";
import { Color } from "../../../gfx/color.ts";
import type { Labelled, PropertyValue } from "../properties.ts";

/** No distance in a map comes near this, and sums and products of such numbers stay exact enough to draw. */
const MAX_MEASURE = 2 ** 30;

/** A position, a size or a factor. */
export function readMeasure(json: Json, fallback = 0): number {
  const value = json.number(fallback);
  if (Math.abs(value) > MAX_MEASURE) throw json.wrong(`within ${MAX_MEASURE} of 0`);
  return value;
}

/** Tiled writes the alpha first, if at all. */
export function readColor(json: Json): Color | null {
  if (json.string("") === "") return null;
  const match = /^#?([\da-f]{2})?([\da-f]{6})$/i.exec(json.string());
  if (!match) throw json.wrong("a colour such as #rrggbb or #aarrggbb");
  const [, alpha = "", rgb] = match;
  return Color.parse(`#${rgb}${alpha}`);
}

/** Tiled 1.9 calls the class of objects and tiles `class`, and other versions `type`. */
export function readLabels(json: Json, loader: Loader, hasType = false): Labelled {
  const properties = json.at("properties").items();
  const entries = properties.map((property) => [property.at("name").string(), readTyped(property, loader)]);
  const name = json.at("name").string("");
  const type = hasType ? json.at("type").string("") : "";
  return { name, className: json.at("class").string(type), properties: Object.fromEntries(entries) };
}

/** The value of a property that states its type. */
function readTyped(property: Json, loader: Loader): PropertyValue {
  const value = property.at("value");
  switch (property.at("type").string("string")) {
    case "int":
    case "float":
    case "object":
      return value.value === "" ? 0 : value.number(0);
    case "bool":
      return value.value !== "" && value.boolean();
    case "color":
      return readColor(value);
    case "file":
      return value.string("") === "" ? "" : loader.resolve(value.string()).reference;
    default:
      return readBare(value, loader);
  }
}

/** A string, a list of typed items, or a class, whose members state no types. */
function readBare(json: Json, loader: Loader): PropertyValue {
  if (Array.isArray(json.value)) return json.items().map((item) => readTyped(item, loader));
  if (!json.exists) return "";
  if (typeof json.value !== "object") return json.value as PropertyValue;
  return Object.fromEntries(json.entries().map(([name, member]) => [name, readBare(member, loader)]));
}
