import type { InputEvent } from "../../gfx/input/events.ts";
import type { Input } from "../../gfx/input/input.ts";
import { sameSize, type Size } from "../../gfx/window/view.ts";
import type { WindowController } from "../../gfx/window/window_controller.ts";
import { type Entry, Recording } from "./recording.ts";

/** What a tape needs of a game. */
interface Deck {
  readonly input: Input;
  readonly window: WindowController;
  readonly updates: number;
  readonly updateRate: number;
  readonly random: { readonly seed: number };
}

/** Writes down a game's input. */
export class Recorder {
  readonly #entries: Entry[] = [];
  readonly #start: Size;
  #size: Size;

  constructor(readonly game: Deck) {
    const { input, window } = game, entries = this.#entries;
    this.#start = this.#size = { width: window.width, height: window.height };
    input.onEvent = (event) => {
      // A mouse reports many times in an update, and only its last place is seen.
      if (event[0] === "pointer" && entries.at(-1)?.[1] === "pointer" && entries.at(-1)![0] === game.updates) {
        entries.pop();
      }
      entries.push([game.updates, ...event]);
    };
  }

  /** Call before each update. The player may have resized the scene. */
  noteSize(): void {
    const { window: { width, height }, updates } = this.game;
    if (sameSize(this.#size, { width, height })) return;
    this.#size = { width, height };
    this.#entries.push([updates, "scene", width, height]);
  }

  get recording(): Recording {
    const { random: { seed }, updateRate, updates } = this.game;
    return new Recording({ seed, updateRate, updates, ...this.#start }, [...this.#entries]);
  }
}

/** Gives a game the input of a recording, and shuts out all other until that ends. */
export class Player {
  #next = 0;

  constructor(readonly game: Deck, readonly recording: Recording) {
    game.input.replaying = true;
  }

  get ended(): boolean {
    return this.game.updates >= this.recording.updates;
  }

  /** Call before each update. */
  feed(): void {
    const { input, window, updates } = this.game, { entries } = this.recording;
    for (; entries[this.#next]?.[0] <= updates; this.#next++) {
      const [, ...event] = entries[this.#next];
      if (event[0] !== "scene") input.apply(event as InputEvent);
      else if (!sameSize(window, { width: event[1], height: event[2] })) window.setWindowed(event[1], event[2]);
    }
  }

  /** Hands the game back to the player, with nothing held down. */
  stop(): void {
    this.game.input.replaying = false;
    this.game.input.releaseAll();
  }
}
