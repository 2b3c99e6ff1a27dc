// A Menu reads its Input itself and does not know its world, so it is no PointerSurface. As a Cover it still keeps the
// pointer from the targets that are drawn beneath it.

import type { Point } from "../../core/types.ts";
import type { InputDriver } from "../../gfx/input/driver.ts";
import type { Renderable } from "../../gfx/types.ts";
import type { Probe } from "./probe.ts";
import type { PointerTarget } from "./target.ts";

export interface Cover {
  /** It counts while this is on a layer that is shown. */
  readonly member: Renderable;
  /** Whether it lies over a point of the scene. */
  holds(point: Point): boolean;
}

/** It does not block, since its member must still see the press. */
const TARGET: PointerTarget = { blocks: false, covers: true, isPresent: () => true };

/** Nothing tells when a game is done with a menu, so the references are weak. */
const covers = new WeakMap<InputDriver, WeakRef<Cover>[]>();

/** The member must keep the cover alive. */
export function addCover(driver: InputDriver, cover: Cover): void {
  const living = covers.get(driver)?.filter((reference) => reference.deref()) ?? [];
  covers.set(driver, [...living, new WeakRef(cover)]);
}

export function findCovers(driver: InputDriver, probe: Probe): void {
  for (const reference of covers.get(driver) ?? []) {
    const cover = reference.deref();
    const at = cover && probe.layerOf(cover.member);
    if (at && cover.holds(probe.scene)) probe.add(TARGET, at.layer, cover.member);
  }
}
