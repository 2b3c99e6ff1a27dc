import { show } from "../../core/check.ts";
import type { Skin } from "../types.ts";

/** Catches a file's name, a whole sheet or anything else where a Skin belongs. */
export function checkSkin<T extends Skin>(name: string, skin: T): T {
  if (typeof skin?.render === "function") return skin;
  const remedy = typeof skin === "string" ? "; load it with await Image.load" : "";
  throw new TypeError(`${name} must be an Image or another Skin, but is ${show(skin)}${remedy}`);
}
