import { checkFinite, checkInteger, checkPositive, show } from "../../core/check.ts";
import type { Bounds, Point } from "../../core/types.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { inset, limit } from "./boxes.ts";
import { checkHandler } from "./checks.ts";
import { UiControl } from "./control.ts";
import { checkFree, release, type UiElement, type UiElementOptions } from "./element.ts";
import { ARRANGE, COMMAND, DESCRIBE, PAINT, PARTS, PRESS, SCROLLER, STATE } from "./internal.ts";
import type { Command, Content, LayoutContext, Press, Scroller } from "./internal.ts";
import { UiLabel } from "./label.ts";
import { Layout } from "./layout.ts";
import { drawSurface } from "./surfaces.ts";
import type { UiTheme } from "./theme.ts";
import { controlsIn, SCROLL_INSET } from "./tree.ts";

/** The properties that a {@linkcode UiList} can be made with. */
export type UiListOptions =
  & UiElementOptions
  & Partial<Pick<UiList, "rowHeight" | "selected" | "onSelect" | "onChoose">>;

const WIDTH = 240;
/** How many rows high it is, unless it is given a height. */
const ROWS = 6;
const ROW_PADDING = 10;
const BAR = { room: 14, width: 6, minLength: 24, opacity: 0.45 };
/** A glide loses this share of its speed per second, compounded, and stops below the least speed. */
const GLIDE = { friction: 4, minSpeed: 20 };

/**
 * Rows of one height that scroll. Only the rows in sight exist, so their number costs nothing.
 *
 * ```ts
 * import { Game, Ui, UiList } from "@leveret/engine";
 *
 * using game = await Game.create({ headless: true });
 * const ui = await Ui.create(game.input);
 * ui.add(new UiList(10_000, (index) => `Level ${index + 1}`, { onChoose: (index) => console.log(index) }));
 * game.world.add(ui);
 * ```
 */
export class UiList extends UiControl {
  /** How many rows it has. */
  count: number;
  /** The default is 40. */
  rowHeight: number;
  /** The index of the marked row, or -1. */
  selected: number;
  /** How far it is scrolled from the top, in scene coordinates. */
  scroll = 0;
  /** Called when the player marks another row. */
  onSelect: ((index: number) => void) | null;
  /** Called for a click on a row, and for Enter, Space or the gamepad's south button. */
  onChoose: ((index: number) => void) | null;

  readonly #createRow: (index: number) => string | UiElement;
  readonly #rows = new Map<number, Layout>();
  #speed = 0;
  /** The row that the next layout brings into sight. */
  #wanted: number | null = null;

  readonly #scroller: Scroller = {
    scrollBy: (distance) => {
      this.#speed = 0;
      this.#scrollTo(this.scroll + distance);
    },
    glide: (speed) => {
      this.#speed = speed;
    },
    stop: () => {
      const wasGliding = Math.abs(this.#speed) >= GLIDE.minSpeed;
      this.#speed = 0;
      return wasGliding;
    },
    advance: (delta) => {
      if (Math.abs(this.#speed) < GLIDE.minSpeed) return;
      this.#scrollTo(this.scroll + this.#speed * delta);
      this.#speed /= 1 + GLIDE.friction * delta;
    },
  };

  /** `createRow` gives the text or the widget of a row, each time that the row comes into sight. */
  constructor(count: number, createRow: (index: number) => string | UiElement, options: UiListOptions = {}) {
    super(options);
    this.count = count;
    this.rowHeight = options.rowHeight ?? 40;
    this.selected = options.selected ?? -1;
    this.onSelect = checkHandler("A list's onSelect", options.onSelect);
    this.onChoose = checkHandler("A list's onChoose", options.onChoose);
    this.#checkFields();
    if (typeof createRow !== "function") {
      throw new TypeError(`A UiList takes a function such as (index) => names[index], but got ${show(createRow)}`);
    }
    this.#createRow = createRow;
    if (this.selected >= 0) this.reveal(this.selected);
  }

  /** Has the rows made again in the next update. Call it when what they show has changed. */
  refresh(): void {
    for (const { element } of this.#rows.values()) release(element);
    this.#rows.clear();
  }

  /** Scrolls in the next update, just far enough to show a row. */
  reveal(index: number): void {
    this.#wanted = checkInteger("The row to reveal", index, 0);
    this.#speed = 0;
  }

  /** @ignore Internal. */
  override get [PARTS](): readonly UiElement[] {
    return Array.from(this.#rows.values(), ({ element }) => element);
  }

  /** @ignore Internal. */
  override get [SCROLLER](): Scroller {
    return this.#scroller;
  }

  /** @ignore Internal. */
  override [DESCRIBE](): Content {
    this.#checkFields();
    const height = ROWS * this.rowHeight + 2 * SCROLL_INSET;
    return { key: [height], measure: () => ({ width: WIDTH, height }), shrinks: true };
  }

  /** @ignore Internal. */
  override [ARRANGE](_box: Bounds, context: LayoutContext): void {
    const { rowHeight } = this;
    const { height } = this.#view;
    const top = (this.#wanted ?? 0) * rowHeight;
    this.#scrollTo(this.#wanted === null ? this.scroll : limit(this.scroll, top + rowHeight - height, top));
    this.#wanted = null;
    this.selected = Math.min(this.selected, this.count - 1);

    const first = Math.floor(this.scroll / rowHeight);
    const end = Math.min(this.count, Math.ceil((this.scroll + height) / rowHeight));
    for (const [index, { element }] of this.#rows) {
      if (index >= first && index < end) continue;
      release(element);
      this.#rows.delete(index);
    }
    for (let index = first; index < end; index++) {
      this.#rowAt(index).place(inset(this.#rowBox(index), ROW_PADDING, 0), "fill", context);
    }
  }

  /** @ignore Internal. */
  override [PAINT](g: Graphics, box: Bounds, theme: UiTheme): void {
    drawSurface(g, theme.list, box);
    g.push();
    g.clip(this.#view);
    if (this.#rows.has(this.selected)) drawSurface(g, theme.selection, this.#rowBox(this.selected));
    g.color = g.color.withAlpha(g.color.alpha * BAR.opacity);
    if (this.#maxScroll > 0) drawSurface(g, theme.knob, this.#thumb);
    g.pop();
  }

  /** @ignore Internal. */
  override [PRESS](point: Point): Press {
    const view = this.#view;
    if (this.#maxScroll > 0 && point.x >= view.x + view.width - BAR.room) return this.#pressBar(point);
    const index = Math.floor((limit(point.y - view.y, 0, view.height - 1) + this.scroll) / this.rowHeight);
    const click = () => {
      if (index >= this.count) return;
      this.#select(index);
      this.onChoose?.(index);
    };
    return { click };
  }

  /** @ignore Internal. */
  override [COMMAND](command: Command): boolean {
    const { selected, count } = this;
    if (count === 0) return false;
    const page = Math.max(1, Math.floor(this.#view.height / this.rowHeight));
    const goals: Partial<Record<Command, number>> = {
      up: selected - 1,
      down: selected + 1,
      pageUp: selected - page,
      pageDown: selected + page,
      home: 0,
      end: count - 1,
    };
    const goal = goals[command];
    if (goal === undefined) return this.#commandRow(command);
    this.#select(limit(goal, 0, count - 1));
    return this.selected !== selected;
  }

  get #view(): Bounds {
    return inset(this.bounds, SCROLL_INSET);
  }

  get #maxScroll(): number {
    return Math.max(0, this.count * this.rowHeight - this.#view.height);
  }

  get #thumb(): Bounds {
    const view = this.#view;
    const length = Math.round(view.height * view.height / (this.count * this.rowHeight));
    const height = Math.min(view.height, Math.max(BAR.minLength, length));
    const y = view.y + Math.round((view.height - height) * this.scroll / this.#maxScroll);
    return { x: view.x + view.width - BAR.width - 1, y, width: BAR.width, height };
  }

  #rowBox(index: number): Bounds {
    const { x, y, width } = this.#view;
    const barRoom = this.#maxScroll > 0 ? BAR.room : 0;
    return {
      x,
      y: y + Math.round(index * this.rowHeight - this.scroll),
      width: width - barRoom,
      height: this.rowHeight,
    };
  }

  #rowAt(index: number): Layout {
    const known = this.#rows.get(index);
    if (known) return known;
    const made = this.#createRow(index);
    const row = new Layout(typeof made === "string" ? new UiLabel(made) : checkFree(made));
    row.element[STATE].parent = this;
    this.#rows.set(index, row);
    return row;
  }

  /** Keys work the first control in the selected row, if it has one. */
  #commandRow(command: Command): boolean {
    if (this.selected < 0 || this.selected >= this.count) return false;
    const [control] = controlsIn([this.#rowAt(this.selected).element]);
    const isUsed = control?.[COMMAND](command) ?? false;
    if (!isUsed && command !== "accept") return false;
    if (this.selected >= 0) this.reveal(this.selected);
    if (!isUsed) this.onChoose?.(this.selected);
    return true;
  }

  #pressBar(point: Point): Press {
    const { y: top, height } = this.#thumb;
    const grip = point.y >= top && point.y < top + height ? point.y - top : height / 2;
    const move = ({ y }: Point) => {
      const view = this.#view;
      this.#scrollTo((y - grip - view.y) / Math.max(1, view.height - height) * this.#maxScroll);
    };
    move(point);
    return { holds: true, move };
  }

  #select(index: number): void {
    this.reveal(index);
    if (index === this.selected) return;
    this.selected = index;
    this.onSelect?.(index);
  }

  #scrollTo(scroll: number): void {
    this.scroll = limit(scroll, 0, this.#maxScroll);
    if (this.scroll !== scroll) this.#speed = 0;
  }

  #checkFields(): void {
    checkInteger("A list's count", this.count, 0);
    checkPositive("A list's rowHeight", this.rowHeight);
    checkInteger("A list's selected", this.selected, -1);
    checkFinite("A list's scroll", this.scroll);
  }
}
