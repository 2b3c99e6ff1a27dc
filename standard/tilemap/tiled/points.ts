// The points of a polygon or a polyline: a list in JSON, and a text such as "0,0 8,4" in XML.

import { Json } from "../../../core/io/json.ts";
import type { Point } from "../../../core/types.ts";
import { readMeasure } from "./values.ts";

export function countPoints(text: string): number {
  const pair = /\S+/g;
  let count = 0;
  while (pair.test(text)) count++;
  return count;
}

export function readPoints(json: Json): Point[] {
  if (typeof json.value !== "string") return json.items().map(readPoint);
  return Array.from(json.value.matchAll(/\S+/g), ([pair], i) => {
    const [x, y] = pair.split(",", 2);
    return readPoint(new Json({ x, y }, json.source, `${json.path}[${i}]`));
  });
}

function readPoint(json: Json): Point {
  return { x: readMeasure(json.at("x")), y: readMeasure(json.at("y")) };
}
