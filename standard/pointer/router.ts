// Pointer events. Each world that takes them has a PointerRouter, which goes through the input's PointerLog before any
// object is updated. For each event a Probe asks the world's PointerSurfaces what they have at that point, and the
// topmost PointerTarget is told. PointerEvents is the surface for sprites; widgets and views are others. A world that
// a view shows from another gets its events from the router of that other, and its own stands back.

import type { Point } from "../../core/types.ts";
import type { InputDriver } from "../../gfx/input/driver.ts";
import { MOUSE, type PointerReport } from "../../gfx/input/pointer_log.ts";
import { FIND_TARGETS, JOIN, SHOWN_WORLD, UPDATE_LIST } from "../internal.ts";
import { type InputRouter, type UpdateList, WorldPart } from "../motion/update_list.ts";
import type { World } from "../world/world.ts";
import { findCovers } from "./covers.ts";
import { Probe } from "./probe.ts";
import type { Gesture, Hit, Pointer } from "./target.ts";
import { noteTouches } from "./touched.ts";
import { mainViewport, type Viewport } from "./viewport.ts";

export const TAKE_KEYS: unique symbol = Symbol("takeKeys");

/** @internal Something in a world that has targets for the pointer. It counts for as long as the world updates it. */
export abstract class PointerSurface extends WorldPart {
  readonly #driver: InputDriver | undefined;

  /** @ignore Internal. A surface that only leads to others needs no input. */
  constructor(driver: InputDriver | undefined) {
    super();
    this.#driver = driver;
  }

  /** @ignore Internal. */
  abstract [FIND_TARGETS](probe: Probe): void;

  /** @ignore Internal. */
  [SHOWN_WORLD](): World | null {
    return null;
  }

  /** @ignore Internal. Called after the pointer's events, before any object of its world is updated. */
  [TAKE_KEYS](): void {}

  /** @ignore Internal. */
  override [JOIN](list: UpdateList): void {
    routerOf(list.world).add(this, this.#driver);
  }
}

export function routerOf(world: World): PointerRouter {
  const list = world[UPDATE_LIST];
  if (list.router instanceof PointerRouter) return list.router;
  const router = new PointerRouter(world);
  list.router = router;
  return router;
}

/** What the router knows of one pointer. */
interface Tracked {
  readonly id: number;
  point: Point;
  /** False for a mouse that has left the window, and a finger that has lifted. */
  isPresent: boolean;
  hovered: Hit | undefined;
  /** By button. */
  readonly gestures: Map<string, { readonly hit: Hit; readonly gesture: Gesture }>;
}

export class PointerRouter implements InputRouter {
  readonly viewport: Viewport;
  readonly #surfaces = new Set<PointerSurface>();
  readonly #pointers = new Map<number, Tracked>();
  #driver: InputDriver | undefined;
  /** A world that is updated twice with the same input must not see an event twice. */
  #seen: { reports: readonly PointerReport[]; count: number; update: number } | undefined;
  /** The router that hands out this world's events through views, and the last update in which it did. */
  #leader: { router: PointerRouter; update: number } | undefined;
  #isRouting = false;
  #isSuspended = false;

  constructor(readonly world: World) {
    this.viewport = mainViewport(world);
  }

  /** The router of the world that is on the scene: this one, unless its world is seen through a view. */
  get outermost(): PointerRouter {
    return this.#leader?.router ?? this;
  }

  add(surface: PointerSurface, driver: InputDriver | undefined): void {
    this.#surfaces.add(surface);
    this.#driver = driver ?? this.#driver;
  }

  /** Whether the surface is in this world. */
  has(surface: PointerSurface): boolean {
    return this.#surfaces.has(surface);
  }

  /** What this world has at a point of the scene, topmost first. */
  hitsAt(scene: Point, viewport: Viewport = this.viewport, pointerId: number = MOUSE): Hit[] {
    const probe = new Probe(viewport, scene, pointerId);
    for (const surface of this.#surfaces) surface[FIND_TARGETS](probe);
    if (this.#driver && viewport === this.viewport) findCovers(this.#driver, probe);
    // A world that a view shows may be on a layer as well, where its own camera draws it.
    for (const router of this.#shownRouters()) {
      const at = probe.layerOf(router.world);
      if (at) probe.addNested(router.hitsAt(scene, router.viewport, pointerId), at.layer, router.world);
    }
    return probe.sortedHits();
  }

  route(): void {
    // A surface that a handler adds waits for the next update.
    const surfaces = [...this.#surfaces];
    this.#routePointers();
    for (const surface of surfaces) {
      if (this.#surfaces.has(surface)) surface[TAKE_KEYS]();
    }
  }

  #routePointers(): void {
    if (this.#leader && this.#leader.update === this.#driver?.history.updates) return;
    this.#leader = undefined;
    this.#leadShownWorlds();
    if (!this.#driver) return;
    noteTouches(this.#driver);
    this.#isSuspended = false;
    this.#isRouting = true;
    try {
      this.#routeReports(this.#driver);
    } finally {
      this.#isRouting = false;
    }
    if (this.#isSuspended) this.#dropPointers();
  }

  suspend(): void {
    this.#isSuspended = true;
    // A handler that changes the world is left to finish first.
    if (!this.#isRouting) this.#dropPointers();
  }

  /** Takes over from the routers of all worlds that can be seen from this one, and takes their input if it has none. */
  #leadShownWorlds(): void {
    // The loop reaches those that it adds.
    const routers = new Set<PointerRouter>([this]);
    for (const router of routers) {
      router.#forgetRemovedSurfaces();
      this.#driver ??= router.#driver;
      for (const shown of router.#shownRouters()) routers.add(shown);
    }
    routers.delete(this);
    if (!this.#driver) return;
    for (const router of routers) {
      router.#driver ??= this.#driver;
      router.#leader = { router: this, update: this.#driver.history.updates };
      router.#dropPointers();
    }
  }

  #forgetRemovedSurfaces(): void {
    for (const surface of this.#surfaces) {
      if (!this.world.updated.contains(surface)) this.#surfaces.delete(surface);
    }
  }

  /** Those of the other worlds that its surfaces show. */
  #shownRouters(): Set<PointerRouter> {
    const routers = new Set<PointerRouter>();
    for (const surface of this.#surfaces) {
      const world = surface[SHOWN_WORLD]();
      if (world && world !== this.world) routers.add(routerOf(world));
    }
    return routers;
  }

  #routeReports({ pointers, history }: InputDriver): void {
    const { reports } = pointers;
    const seen = this.#seen;
    this.#seen = { reports, count: reports.length, update: history.updates };
    // Buttons may have come up meanwhile.
    if (seen && history.updates > seen.update + 1) this.#dropPointers();

    const unseen = reports.slice(seen?.reports === reports ? seen.count : 0);
    for (const report of unseen) {
      if (this.#isSuspended) return;
      this.#handle(report);
    }
    // Things move under a pointer that rests.
    if (pointers.mouse) this.#track(MOUSE, pointers.mouse);
    const last = unseen.at(-1);
    for (const tracked of this.#pointers.values()) {
      if (this.#isSuspended) return;
      // One that has only just moved is spared a second search.
      if (last?.kind === "move" && last.id === tracked.id) this.#hover(tracked, tracked.hovered);
      else this.#move(tracked);
    }
  }

  #track(id: number, point: Point): Tracked {
    const tracked = this.#pointers.get(id) ?? { id, point, isPresent: true, hovered: undefined, gestures: new Map() };
    tracked.point = point;
    this.#pointers.set(id, tracked);
    return tracked;
  }

  #handle(report: PointerReport): void {
    const { kind, id, point, button } = report;
    const tracked = this.#track(id, point);
    const isFinger = id !== MOUSE;
    if (kind === "cancel") this.#cancel(tracked);
    else if (kind !== "release") tracked.isPresent = kind !== "leave";
    if (kind === "cancel" && isFinger) tracked.isPresent = false;
    this.#move(tracked);

    if (kind === "press") this.#press(tracked, report);
    if (kind === "wheel") this.#scroll(tracked, report);
    if (kind === "release") this.#release(tracked, button!);
    if (isFinger && (kind === "release" || kind === "cancel")) {
      this.#hover(tracked, undefined);
      this.#pointers.delete(id);
    }
  }

  #move(tracked: Tracked): void {
    for (const [button, { hit, gesture }] of tracked.gestures) {
      const pointer = this.#pointer(tracked, hit);
      if (hit.target.isPresent(hit.viewport) && !hit.viewport.isClosed?.()) {
        gesture.move(pointer);
      } else {
        tracked.gestures.delete(button);
        gesture.cancel(pointer);
      }
    }
    this.#hover(tracked, tracked.isPresent ? this.#hitsUnder(tracked)[0] : undefined);
  }

  #hover(tracked: Tracked, hit: Hit | undefined): void {
    const old = tracked.hovered;
    tracked.hovered = hit;
    if (hit?.target !== old?.target) {
      old?.target.leave?.(this.#pointer(tracked, old));
      hit?.target.enter?.(this.#pointer(tracked, hit));
    }
    hit?.target.hover?.(this.#pointer(tracked, hit));
  }

  #press(tracked: Tracked, { button, withdraw }: PointerReport): void {
    const hit = tracked.hovered;
    if (!hit) return;
    if (hit.target.blocks) withdraw?.();
    const gesture = hit.target.press?.(this.#pointer(tracked, hit), button!);
    if (gesture) tracked.gestures.set(button!, { hit, gesture });
  }

  #release(tracked: Tracked, button: string): void {
    const held = tracked.gestures.get(button);
    if (!held) return;
    tracked.gestures.delete(button);
    held.gesture.release(this.#pointer(tracked, held.hit), tracked.hovered?.target === held.hit.target);
  }

  #scroll(tracked: Tracked, { wheel, withdraw }: PointerReport): void {
    for (const hit of this.#hitsUnder(tracked)) {
      const { target } = hit;
      if (target.blocks) withdraw?.();
      if (target.wheel?.(this.#pointer(tracked, hit), wheel!) || target.blocks) return;
    }
  }

  #cancel(tracked: Tracked): void {
    const held = [...tracked.gestures.values()];
    tracked.gestures.clear();
    for (const { hit, gesture } of held) gesture.cancel(this.#pointer(tracked, hit));
  }

  #dropPointers(): void {
    const all = [...this.#pointers.values()];
    this.#pointers.clear();
    for (const tracked of all) {
      this.#cancel(tracked);
      this.#hover(tracked, undefined);
    }
  }

  #pointer({ id, point }: Tracked, { viewport }: Hit): Pointer {
    return { id, scene: point, viewport, hits: () => this.hitsAt(point, this.viewport, id) };
  }

  #hitsUnder({ id, point }: Tracked): Hit[] {
    return this.hitsAt(point, this.viewport, id);
  }
}
