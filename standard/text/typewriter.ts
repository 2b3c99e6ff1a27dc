import { checkNotNegative, show } from "../../core/check.ts";
import { RANGES, type Ranges } from "../../core/ranges.ts";
import { checkOptions } from "../../font/checks.ts";
import { RichText } from "../../font/rich/rich_text.ts";
import { noteSettled, settleAfterUpdate } from "../motion/resumption.ts";
import { LEAVE, PassingPart } from "./passing_part.ts";

/** The settings of a Typewriter. */
export interface TypewriterOptions {
  /** Graphemes a second. The default is 30. */
  speed?: number;
}

/** Rounding in the sum of the updates' seconds may not hold a grapheme back by an update. */
const EPSILON = 1e-6;

/** The one that was last made for each text. */
const owners = new WeakMap<RichText, Typewriter>();

/**
 * Reveals a RichText grapheme by grapheme, in reading order. Each appears in the place and the shape that it has in the
 * whole text. Add it to a world, which it leaves when it is done. Another typewriter for the same text takes over.
 *
 * ```ts
 * import { Font, Game, RichText, Sprite, Typewriter } from "@leveret/engine";
 *
 * using game = await Game.create({ headless: true });
 * const text = new RichText(await Font.default(), "Who goes [i]there[/i]?");
 * const typewriter = new Typewriter(text, { speed: 15 });
 * game.world.add(new Sprite(text), typewriter);
 * typewriter.finished.then(() => console.log(game.updates)); // 60
 * await game.advance(60);
 * ```
 */
export class Typewriter extends PassingPart {
  /** @ignore Internal. */
  static readonly [RANGES]: Ranges = { speed: "notNegative" };

  /** The text that it reveals. */
  readonly text: RichText;
  /** Graphemes a second. 0 pauses it. */
  speed: number;
  /** In graphemes, with the share of the next one. */
  #progress = 0;
  #completed = false;
  #finished: PromiseWithResolvers<void> | undefined;

  /** Hides the whole text at once. */
  constructor(text: RichText, options: TypewriterOptions = {}) {
    super();
    if (!(text instanceof RichText)) {
      throw new TypeError(`A Typewriter reveals a RichText, but got ${show(text)}; pass new RichText(font, markup)`);
    }
    options = checkOptions("A Typewriter", options, "{ speed: 30 }");
    this.text = text;
    this.speed = checkNotNegative("A typewriter's speed", options.speed ?? 30);
    owners.set(text, this);
    text.revealed = 0;
  }

  /** False once the whole text shows, or another typewriter has taken it over. */
  get active(): boolean {
    return !this.#completed && owners.get(this.text) === this;
  }

  /** Resolves when the whole text shows. It never settles if another typewriter takes over, or its world is cleared. */
  get finished(): Promise<void> {
    this.#finished ??= Promise.withResolvers();
    if (this.#completed) this.#settle();
    return this.#finished.promise;
  }

  /** Shows the whole text at once. */
  skip(): void {
    if (!this.active) return;
    this.#completed = true;
    this.text.revealed = Infinity;
    const wasCleared = this[LEAVE]();
    settleAfterUpdate(() => {
      if (!wasCleared()) this.#settle();
    });
  }

  /** Called by the world. */
  update(delta: number): void {
    if (!this.active) return void this[LEAVE]();
    this.#progress += checkNotNegative("A typewriter's speed", this.speed) * checkNotNegative("The delta", delta);
    const revealed = Math.floor(this.#progress + EPSILON);
    if (revealed >= this.text.graphemeCount) this.skip();
    else this.text.revealed = revealed;
  }

  #settle(): void {
    if (!this.#finished) return;
    noteSettled();
    this.#finished.resolve();
  }
}
