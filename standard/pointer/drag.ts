import type { Point } from "../../core/types.ts";
import { samePoint } from "../../gfx/input/moment.ts";
import type { Sprite } from "../world/sprite.ts";
import type { DragInfo } from "./handlers.ts";
import { SpriteTarget } from "./sprite_target.ts";
import type { Pointer } from "./target.ts";
import type { Viewport } from "./viewport.ts";

/** A sprite under the drag that accepts it, and how the pointer sees that. */
interface DropZone {
  readonly target: SpriteTarget;
  readonly viewport: Viewport;
}

/** A drag of a sprite or the background, from its start to its end. */
export class Drag {
  readonly #target: SpriteTarget;
  readonly #from: Point;
  /** From the pointer to the sprite's position, in its parent's coordinates. Null if the sprite is not moved. */
  #grip: Point | null = null;
  #lastScene: Point;
  #lastPoint: Point;
  /** Where the grip last put the sprite. */
  #lastPlace: Point | undefined;
  #zone: DropZone | undefined;

  constructor(target: SpriteTarget, pressed: Pointer) {
    const { sprite } = target;
    this.#target = target;
    this.#lastScene = pressed.scene;
    this.#lastPoint = target.infoOf(pressed).point;
    this.#from = sprite ? { x: sprite.x, y: sprite.y } : this.#lastPoint;
  }

  start(pressed: Pointer, movesSprite: boolean): void {
    const target = this.#target;
    const { sprite } = target;
    target.handlers.onDragStart?.(this.#infoOf(pressed));
    // This comes after the handler, which may have given the sprite another layer or parent.
    if (sprite && movesSprite) {
      const { x, y } = target.toParent(pressed.scene, pressed.viewport);
      this.#grip = { x: sprite.x - x, y: sprite.y - y };
    }
  }

  move(pointer: Pointer): void {
    const target = this.#target;
    const { sprite } = target;
    const { point } = target.infoOf(pointer);
    // The background's own handler may be what moves the camera.
    const hasMoved = !samePoint(pointer.scene, this.#lastScene) || (sprite && !samePoint(point, this.#lastPoint));
    if (sprite) this.#setZone(zoneFor(sprite, pointer), pointer);
    const place = this.#placeUnder(pointer);
    const hasParentMoved = place && this.#lastPlace && !samePoint(place, this.#lastPlace);
    if (!hasMoved && !hasParentMoved) return;

    if (sprite && place) {
      sprite.x = place.x;
      sprite.y = place.y;
      this.#lastPlace = place;
    }
    const info = this.#infoOf(pointer);
    this.#lastScene = pointer.scene;
    this.#lastPoint = point;
    target.handlers.onDrag?.(info);
  }

  end(pointer: Pointer, cancelled: boolean): void {
    const { sprite, handlers } = this.#target;
    const zone = cancelled ? undefined : this.#zone;
    this.#setZone(undefined, pointer);
    zone?.target.handlers.onDrop?.(sprite!, zone.target.infoOf({ ...pointer, viewport: zone.viewport }));
    handlers.onDragEnd?.({ ...this.#infoOf(pointer), cancelled, target: zone?.target.sprite ?? null });
  }

  /** Where the sprite keeps its grip. There is no such place under a parent with a scale of 0. */
  #placeUnder({ scene, viewport }: Pointer): Point | undefined {
    if (!this.#grip) return;
    const { x, y } = this.#target.toParent(scene, viewport);
    const place = { x: x + this.#grip.x, y: y + this.#grip.y };
    return Number.isFinite(place.x + place.y) ? place : undefined;
  }

  #setZone(zone: DropZone | undefined, pointer: Pointer): void {
    const old = this.#zone;
    this.#zone = zone;
    if (zone?.target === old?.target) return;
    const dragged = this.#target.sprite!;
    old?.target.handlers.onDragLeave?.(dragged, old.target.infoOf({ ...pointer, viewport: old.viewport }));
    zone?.target.handlers.onDragEnter?.(dragged, zone.target.infoOf({ ...pointer, viewport: zone.viewport }));
  }

  #infoOf(pointer: Pointer): DragInfo {
    return {
      ...this.#target.infoOf(pointer),
      sprite: this.#target.sprite,
      from: this.#from,
      movement: { x: pointer.scene.x - this.#lastScene.x, y: pointer.scene.y - this.#lastScene.y },
      target: this.#zone?.target.sprite ?? null,
    };
  }
}

function zoneFor(dragged: Sprite, pointer: Pointer): DropZone | undefined {
  for (const { target, viewport } of pointer.hits()) {
    if (target instanceof SpriteTarget) {
      if (isPartOf(target.sprite, dragged)) continue;
      const { handlers } = target;
      if (handlers.accepts?.(dragged) ?? handlers.onDrop) return { target, viewport };
    }
    if (target.blocks) return;
  }
}

function isPartOf(sprite: Sprite | null, whole: Sprite): boolean {
  return sprite !== null && (sprite === whole || isPartOf(sprite.parent, whole));
}
