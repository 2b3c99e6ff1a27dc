// Where cards lie. They have one size in the world, and the camera zooms so that the table fits the window.

import type { Camera, Point } from "@leveret/engine";
import { CARD } from "./art.ts";
import { COLUMNS, FOUNDATIONS, type Klondike, WASTE } from "./rules.ts";

/** The pixels that are left for the buttons. */
const TOOLBAR_HEIGHT = 68;
/** The least of the table that is always in sight. */
const TABLE = { width: 760, height: 660 };
const FACE_DOWN_STEP = 13;
const WASTE_STEP = 44;

export class Layout {
  readonly zoom: number;
  /** The middle of the window, in the world. The window's top edge is at y = 0. */
  readonly center: Point;
  readonly #columnStep: number;
  readonly #faceUpStep: number;
  readonly #topRow: number;
  readonly #bottom: number;

  /** Takes the size of the window. */
  constructor(readonly width: number, readonly height: number) {
    const room = Math.max(height - TOOLBAR_HEIGHT, 1);
    this.zoom = Math.min(width / TABLE.width, room / TABLE.height);
    this.center = { x: 0, y: height / 2 / this.zoom };
    this.#bottom = room / this.zoom;
    this.#columnStep = Math.min((width / this.zoom - 4) / COLUMNS.length, 124);

    // An upright phone has height to spare, which gives a finger more of each card to aim at.
    const isUpright = height > 1.3 * width;
    this.#faceUpStep = isUpright ? 62 : 40;
    this.#topRow = isUpright ? 150 : 92;
  }

  aim(camera: Camera): void {
    camera.zoom = this.zoom;
    camera.teleport(this.center.x, this.center.y);
  }

  /** The centre of a pile's bottom card. */
  placeOf(pile: number): Point {
    if (COLUMNS.includes(pile)) return this.#gridPoint(COLUMNS.indexOf(pile), this.#topRow + CARD.height + 24);
    if (FOUNDATIONS.includes(pile)) return this.#gridPoint(3 + FOUNDATIONS.indexOf(pile), this.#topRow);
    return this.#gridPoint(pile === WASTE ? 1 : 0, this.#topRow);
  }

  /** The centres of all the cards of a pile. */
  placesIn({ piles, faceUp, drawCount }: Klondike, pile: number): Point[] {
    const cards = piles[pile];
    const { x, y } = this.placeOf(pile);
    if (pile === WASTE) {
      const firstFanned = Math.max(cards.length - drawCount, 0);
      return cards.map((_, index) => ({ x: x + Math.max(index - firstFanned, 0) * WASTE_STEP, y }));
    }
    if (!COLUMNS.includes(pile)) return cards.map(() => ({ x, y }));

    // A long column closes up to stay above the buttons.
    const hidden = cards.filter((card) => !faceUp.has(card)).length;
    const room = this.#bottom - CARD.height / 2 - y - hidden * FACE_DOWN_STEP;
    const step = Math.min(this.#faceUpStep, room / Math.max(cards.length - hidden - 1, 1));
    return cards.map((_, index) => {
      const covered = Math.min(index, hidden);
      return { x, y: y + covered * FACE_DOWN_STEP + (index - covered) * step };
    });
  }

  /** How far a card's centre is from a pile. A column reaches all the way down the table. */
  distanceTo(pile: number, { x, y }: Point): number {
    const place = this.placeOf(pile);
    const isInColumn = COLUMNS.includes(pile) && y > place.y;
    return Math.hypot(x - place.x, isInColumn ? 0 : y - place.y);
  }

  /** A point of the ring that the cards form after a win. The angle is clockwise from the top. */
  ringPoint(angle: number): Point {
    return { x: 290 * Math.sin(angle), y: this.center.y - 230 * Math.cos(angle) };
  }

  #gridPoint(column: number, y: number): Point {
    return { x: (column - 3) * this.#columnStep, y };
  }
}
