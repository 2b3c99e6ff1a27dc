import { checkNotNegative, checkOneOf, show } from "../../core/check.ts";
import type { Bounds } from "../../core/types.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { checkFree, lineage, release, UiElement, type UiElementOptions } from "./element.ts";
import { DESCRIBE, type Flow, PAINT, PARTS, STATE } from "./internal.ts";
import type { UiTheme } from "./theme.ts";

/** The properties that a row, a column, a grid or a panel can be made with. */
export type UiContainerOptions = UiElementOptions & Partial<Pick<UiContainer, "gap" | "padding" | "align" | "justify">>;

/** A widget that holds others. */
export abstract class UiContainer extends UiElement {
  /** Between its children. With null it is the theme's. */
  gap: number | null;
  /** Inside its edges. With null it is the theme's for a panel, and otherwise 0. */
  padding: number | null;
  /** Where children go across its direction. The default is "center" in a row, and otherwise "stretch". */
  align: "start" | "center" | "end" | "stretch";
  /** Where they go along its direction. The default is "start". */
  justify: "start" | "center" | "end" | "between";
  #children: readonly UiElement[] = [];

  /** Takes its children in order. */
  constructor(children: readonly UiElement[] = [], options: UiContainerOptions = {}) {
    super(options);
    if (!Array.isArray(children)) {
      throw new TypeError(`A ${new.target.name} takes an array of widgets and then options, but got ${show(children)}`);
    }
    this.gap = options.gap ?? null;
    this.padding = options.padding ?? null;
    this.align = options.align ?? "stretch";
    this.justify = options.justify ?? "start";
    this.add(...children);
  }

  /** What it holds, in order. */
  get children(): readonly UiElement[] {
    return this.#children;
  }

  /** Adds widgets at its end. */
  add(...children: UiElement[]): void {
    for (const child of children) {
      if (lineage(this).includes(child)) throw new Error("Cannot add a widget to itself or to one that it holds");
      checkFree(child)[STATE].parent = this;
      this.#children = [...this.#children, child];
    }
  }

  /** Takes a child out, and returns whether it was there. */
  remove(child: UiElement): boolean {
    if (!this.#children.includes(child)) return false;
    this.#children = this.#children.filter((each) => each !== child);
    release(child);
    return true;
  }

  /** Takes all its children out. */
  clear(): void {
    this.#children.forEach(release);
    this.#children = [];
  }

  /** @ignore Internal. */
  override get [PARTS](): readonly UiElement[] {
    return this.#children;
  }

  /** @ignore Internal. */
  override [DESCRIBE](theme: UiTheme): Flow {
    return {
      direction: "column",
      gap: checkNotNegative("A widget's gap", this.gap ?? theme.gap),
      padding: checkNotNegative("A widget's padding", this.padding ?? 0),
      align: checkOneOf("A widget's align", this.align, ["start", "center", "end", "stretch"]),
      justify: checkOneOf("A widget's justify", this.justify, ["start", "center", "end", "between"]),
      wrap: false,
      columns: 0,
    };
  }

  /** @ignore Internal. */
  override [PAINT](_g: Graphics, _box: Bounds, _theme: UiTheme): void {}
}
