import type { InputDriver } from "../../input/driver.ts";
import { shortcutEvent } from "../../input/shortcuts.ts";
import { type KeyEvent, type Modifiers, page } from "./dom.ts";

const MODIFIER_FLAGS = { Shift: "shiftKey", Control: "ctrlKey", Alt: "altKey", Meta: "metaKey" } as const;

/**
 * Passes on a page's keys, and makes up the `keyup` events that systems leave out. Above all, macOS sends none for an
 * ordinary key while Cmd is held.
 */
export class PageKeys {
  readonly #input: InputDriver;
  readonly #held = new Set<string>();
  /** Those that were let go without a `keyup`. One that goes on repeating is held after all. */
  readonly #presumedUp = new Set<string>();
  /** The held modifiers that set their flag as they went down. AltGr, for one, sets none. */
  readonly #flagged = new Set<string>();
  #isMetaDown = false;

  constructor(input: InputDriver) {
    this.#input = input;
  }

  down(event: KeyEvent): void {
    const { code } = event;
    if (!code.startsWith("Meta")) this.checkModifiers(event);
    this.#isMetaDown = event.metaKey || code.startsWith("Meta");
    if (isMacCapsLock(code)) return this.#tap(code);

    const wasPresumedUp = this.#presumedUp.delete(code);
    if (event.repeat && !wasPresumedUp) return this.#input.send(["repeat", code]);
    // This is a second press, such as the second Z of Cmd+Z, Z.
    if (event.metaKey && this.#held.has(code)) this.#release(code);
    this.#held.add(code);
    const flag = flagOf(code);
    if (flag && event[flag]) this.#flagged.add(code);
    this.#input.send(event.ctrlKey || event.metaKey ? shortcutEvent(code, event.key) : ["down", code]);
  }

  up(event: KeyEvent): void {
    const { code } = event;
    if (isMacCapsLock(code)) return this.#tap(code);
    this.#release(code);
    if (code.startsWith("Meta")) {
      this.#isMetaDown = event.metaKey;
      this.#presumeUp((held) => !flagOf(held));
    } else {
      this.checkModifiers(event);
    }
    // With both Shift keys down, Windows reports only the last to come up.
    if (code.startsWith("Shift") && !event.shiftKey) this.#presumeUp((held) => held.startsWith("Shift"));
    this.#presumedUp.delete(code);
  }

  /**
   * A shortcut of the system's, such as Cmd+Space, swallows even the modifier's own `keyup`. So does the menu that
   * Firefox opens unannounced for Shift and a right click. The next event gives that away.
   */
  checkModifiers(modifiers: Modifiers): void {
    if (this.#flagged.size > 0) this.#presumeUp((held) => this.#flagged.has(held) && !modifiers[flagOf(held)!]);
    if (!this.#isMetaDown || modifiers.metaKey) return;
    this.#isMetaDown = false;
    this.#presumeUp((held) => {
      const flag = flagOf(held);
      return !flag || !modifiers[flag];
    });
  }

  /** A browser's menu takes the keys without taking the focus, so the page hears of none that comes up meanwhile. */
  menuOpened(): void {
    this.#presumeUp(() => true);
  }

  /** For when the page loses the focus, and the Input lets go of all keys itself. */
  forget(): void {
    this.#held.clear();
    this.#flagged.clear();
    this.#presumedUp.clear();
    this.#isMetaDown = false;
  }

  #presumeUp(test: (code: string) => boolean): void {
    for (const code of [...this.#held].filter(test)) {
      this.#release(code);
      this.#presumedUp.add(code);
    }
  }

  #release(code: string): void {
    this.#held.delete(code);
    this.#flagged.delete(code);
    this.#input.send(["up", code]);
  }

  #tap(code: string): void {
    this.#input.send(["down", code]);
    this.#input.send(["up", code]);
  }
}

/** The flag of an event that says whether this key is down, if it is a modifier. */
function flagOf(code: string): keyof Modifiers | undefined {
  return Object.entries(MODIFIER_FLAGS).find(([name]) => code.startsWith(name))?.[1];
}

/** macOS sends `keydown` when the lock goes on, and `keyup` when it goes off. Each is a whole press. */
function isMacCapsLock(code: string): boolean {
  return code === "CapsLock" && page.navigator.platform.startsWith("Mac");
}
