import { type InputEvent, moverOf } from "../../gfx/input/events.ts";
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
  readonly #selectsFrom: number;
  readonly #startSize: Size;
  #size: Size;
  /** The pointers whose moves are the last entries, in the same order. */
  #movers: number[] = [];

  /** `replay` is what the game plays meanwhile, if anything. */
  constructor(game: RecordedGame, replay?: Recording) {
    this.#game = game;
    this.#orderedFrom = replay ? Math.min(replay[CONTENTS].orderedFrom ?? Infinity, replay.updates) : 0;
    this.#selectsFrom = replay ? Math.min(replay[CONTENTS].selectsFrom ?? Infinity, replay.updates) : 0;
    this.#startSize = { width: game.window.width, height: game.window.height };
    this.#size = this.#startSize;
    game.input[DRIVER].onEvent = (event) => this.#note(event);
  }

  get recording(): Recording {
    const { random, updateRate, updates } = this.#game;
    const header = {
      seed: random.seed,
      updateRate,
      updates,
      orderedFrom: this.#orderedFrom,
      selectsFrom: this.#selectsFrom,
      ...this.#startSize,
    };
    return new Recording(header, [...this.#entries]);
  }

  /** Call before each update. The player may have resized the scene. */
  noteSize(): void {
    const { window, updates } = this.#game;
    if (sameSize(this.#size, window)) return;
    this.#size = { width: window.width, height: window.height };
    this.#entries.push([updates, "scene", window.width, window.height]);
    this.#movers = [];
  }

  #note(event: InputEvent): void {
    const { updates } = this.#game;
    const mover = moverOf(event);
    if (mover === undefined || this.#entries.at(-1)?.[0] !== updates) this.#movers = [];
    if (mover !== undefined) this.#continueRun(mover);
    this.#entries.push([updates, ...event]);
  }

  /** A mouse or a finger reports many times in an update, and of a run of moves only each one's last is seen. */
  #continueRun(mover: number): void {
    const movers = this.#movers;
    const index = movers.indexOf(mover);
    if (index >= 0) {
      this.#entries.splice(index - movers.length, 1);
      movers.splice(index, 1);
    }
    movers.push(mover);
  }
}
