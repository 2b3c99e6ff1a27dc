import { page, type PageElement } from "./dom.ts";

/** The canvas of one game: the page's `<canvas data-leveret>`, which its CSS sizes, or else a new one. */
export class ClaimedCanvas {
  readonly element: PageElement;
  /** Whether the page had none to give. */
  readonly isOwn: boolean;

  constructor() {
    const given = page.document.querySelector("canvas[data-leveret]:not([data-leveret=taken])");
    this.element = given ?? page.document.createElement("canvas");
    this.isOwn = !given;
    this.element.dataset.leveret = "taken";
  }

  /** Leaves the page's canvas to the next game. */
  release(): void {
    this.element.dataset.leveret = "";
    if (this.isOwn) this.element.remove();
  }
}
