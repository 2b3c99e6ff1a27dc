import { type KeyEvent, page } from "./dom.ts";

/** What a page can find out about the keyboard's layout. */
export class PageLayout {
  /** Only Chromium's family has one, and not in every frame. */
  #map: ReadonlyMap<string, string> | undefined;
  /** By code, what keys have typed without a modifier. */
  readonly #seen = new Map<string, string>();

  /** Asks for the map. No event says that the layout has changed, so call it whenever that is likely. */
  async refresh(): Promise<void> {
    this.#map = await page.navigator.keyboard?.getLayoutMap?.().catch(() => undefined);
  }

  learn(event: KeyEvent): void {
    const { code, key } = event;
    const isModified = event.shiftKey || event.altKey || event.ctrlKey || event.metaKey;
    // Other keys have names, such as "Enter" and "Dead".
    if (isModified || event.getModifierState?.("AltGraph") || !/^.$/u.test(key)) return;
    if (this.#seen.get(code) !== key) this.refresh();
    this.#seen.set(code, key);
  }

  characterOf(code: string): string | undefined {
    return this.#map?.get(code) ?? this.#seen.get(code);
  }
}
