// The overlay of frame times. The game tells Profiler when each phase of a frame begins. Under its graph it shows
// Messages: a Timer, a Counter or a ValueTracker to a line, with the usual ones in game_figures.ts.

import type { Updateable } from "../../core/types.ts";
import type { Font } from "../../font/font.ts";
import { Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { ENTER_PHASE, RENDER_OVERLAY } from "../internal.ts";
import { Counter } from "./counter.ts";
import type { Message } from "./message.ts";
import { Timer } from "./timer.ts";

/** The parts of a frame, in order. */
export const Phase = { update: 0, render: 1, idle: 2 } as const;
const PHASES = 3;

const FRAMES = 110;
const BAR_WIDTH = 2;
const WIDTH = BAR_WIDTH * FRAMES;
const GRAPH_HEIGHT = 50;
const MARGIN = 8;
/** The milliseconds at the top of the graph. */
const GRAPH_TIME = 100 / 3;
const PANEL = new Color(0, 0, 0, 0.75);
const BARS = [new Color(0.3, 0.8, 1), new Color(1, 0.7, 0.2), new Color(0.4, 0.4, 0.45)];

/**
 * An overlay with a graph of frame times and lines of figures. Each game has one, as `game.profiler`.
 *
 * ```ts
 * import { Counter, Game } from "@leveret/engine";
 *
 * using game = await Game.create({ headless: true });
 * const shots = new Counter("Shots a second");
 * game.profiler.messages.push(shots);
 * shots.count();
 * ```
 */
export class Profiler {
  /** The key that shows and hides it, or null for none, as a finished game may want. */
  key: string | null = "F3";
  /** Whether it is shown. Its font loads when it first is. */
  visible = false;
  /** The lines that it shows. Add a Timer, a Counter or a ValueTracker of your own. */
  readonly messages: Message[];
  readonly #frames = new Counter("Frames a second");
  readonly #timers = ["Update", "Render", "Idle"].map((name) => new Timer(name, 30));
  /** The milliseconds of each phase of the last frames, in a ring. */
  readonly #history = new Float32Array(FRAMES * PHASES);
  #frame = 0;
  #phase = -1;
  #since = 0;
  #font: Font | undefined;
  #loading: Promise<unknown> | undefined;

  /** @ignore Internal. */
  constructor(messages: readonly Message[]) {
    this.messages = [this.#frames, ...this.#timers, ...messages];
  }

  /** Shows it, and resolves once it can draw its text. */
  async show(): Promise<void> {
    this.visible = true;
    this.#loading ??= this.#loadFont();
    await this.#loading;
  }

  /** Every game has a profiler, and one without text should not have to download the code for fonts. */
  async #loadFont(): Promise<void> {
    const { Font } = await import("../../font/font.ts");
    this.#font = await Font.default({ size: 12 });
  }

  /** @ignore Internal. Ends a phase and begins the next. */
  [ENTER_PHASE](phase: number): void {
    const now = performance.now();
    const last = this.#phase;
    if (last >= 0) this.#history[this.#frame * PHASES + last] = now - this.#since;
    if (last >= 0 && phase === Phase.update) this.#endFrame();
    this.#timers[last]?.end();
    this.#timers[phase].begin();
    this.#phase = phase;
    this.#since = now;
  }

  /** @ignore Internal. */
  [RENDER_OVERLAY](g: Graphics): void {
    if (!this.visible) return;
    if (!this.#loading) this.show();
    const font = this.#font;
    const lines = this.messages.map((line) => line.message);
    const textHeight = Math.ceil(font?.heightOf(lines) ?? 0);

    fillRectangle(g, PANEL, 0, 0, WIDTH + 2 * MARGIN, GRAPH_HEIGHT + 3 * MARGIN + textHeight);
    this.#renderGraph(g);
    font?.render(g, lines, MARGIN, GRAPH_HEIGHT + 2 * MARGIN);
  }

  /** A bar for each finished frame, with its phases stacked, and a line at a sixtieth of a second. */
  #renderGraph(g: Graphics): void {
    for (let i = 1; i < FRAMES; i++) {
      const frame = (this.#frame + i) % FRAMES;
      let top = GRAPH_HEIGHT;
      for (let phase = 0; phase < PHASES; phase++) {
        const milliseconds = this.#history[frame * PHASES + phase];
        const height = Math.min(top, milliseconds * GRAPH_HEIGHT / GRAPH_TIME);
        top -= height;
        fillRectangle(g, BARS[phase], MARGIN + i * BAR_WIDTH, MARGIN + top, BAR_WIDTH, height);
      }
    }
    fillRectangle(g, Color.WHITE, MARGIN, MARGIN + GRAPH_HEIGHT / 2, WIDTH, 1);
  }

  #endFrame(): void {
    const history = this.#history;
    const at = this.#frame * PHASES;
    const seconds = (history[at + Phase.update] + history[at + Phase.render] + history[at + Phase.idle]) / 1000;
    this.#frame = (this.#frame + 1) % FRAMES;
    if (!this.visible) return;
    this.#frames.count();
    for (const message of this.messages) (message as Partial<Updateable>).update?.(seconds);
  }
}

function fillRectangle(g: Graphics, color: Color, x: number, y: number, width: number, height: number): void {
  g.push();
  g.color = color;
  g.translate(x + width / 2, y + height / 2);
  g.primitives.renderRectangle(width, height);
  g.pop();
}
