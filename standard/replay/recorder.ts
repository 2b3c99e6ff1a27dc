import { type InputEvent, isMotion } from "../../gfx/input/events.ts";
import { DRIVER } from "../../gfx/input/internal.ts";
import { sameSize, type Size } from "../../gfx/window/view.ts";
import type { Entry } from "./format.ts";
import { CONTENTS, Recording } from "./recording.ts";
import type { RecordedGame } from "./recorded_game.ts";

/** Writes down a game's input. */
export class Recorder {
  readonly #game: RecordedGame;
  readonly #entries: Entry[] = [];
  readonly #orderedFrom: number;
  readonly #startSize: Size;
  #size: Size;
  /** The update of the last entry, if that is a move of the pointer. */
  #movedIn: number | undefined;

  /** `replay` is what the game plays meanwhile, if anything. */
  constructor(game: RecordedGame, replay?: Recording) {
    this.#game = game;
    this.#orderedFrom = replay ? Math.min(replay[CONTENTS].orderedFrom ?? Infinity, replay.updates) : 0;
    this.#startSize = { width: game.window.width, height: game.window.height };
    this.#size = this.#startSize;
    game.input[DRIVER].onEvent = (event) => this.#note(event);
  }

  get recording(): Recording {
    const { random, updateRate, updates } = this.#game;
    const header = { seed: random.seed, updateRate, updates, orderedFrom: this.#orderedFrom, ...this.#startSize };
    return new Recording(header, [...this.#entries]);
  }

  /** Call before each update. The player may have resized the scene. */
  noteSize(): void {
    const { window, updates } = this.#game;
    if (sameSize(this.#size, window)) return;
    this.#size = { width: window.width, height: window.height };
    this.#entries.push([updates, "scene", window.width, window.height]);
    this.#movedIn = undefined;
  }

  #note(event: InputEvent): void {
    const { updates } = this.#game;
    // A mouse reports many times in an update, and of a run of moves only the last is seen.
    if (isMotion(event) && this.#movedIn === updates) this.#entries.pop();
    this.#movedIn = isMotion(event) ? updates : undefined;
    this.#entries.push([updates, ...event]);
  }
}
