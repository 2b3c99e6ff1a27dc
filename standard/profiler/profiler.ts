import type { Updateable } from "../../core/types.ts";
import { Font } from "../../font/font.ts";
import { Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { Counter } from "./counter.ts";
import type { Message } from "./message.ts";
import { Timer } from "./timer.ts";

const FRAMES = 110;
const WIDTH = 2 * FRAMES;
const GRAPH_HEIGHT = 50;
const MARGIN = 8;
/** The milliseconds at the top of the graph. */
const GRAPH_TIME = 100 / 3;
const PANEL = new Color(0, 0, 0, 0.75);
const BARS = [new Color(0.3, 0.8, 1), new Color(1, 0.7, 0.2), new Color(0.4, 0.4, 0.45)];

/** An overlay with a graph of frame times and lines of figures. Each game has one, as `game.profiler`. */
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
  readonly #history = new Float32Array(FRAMES * 3);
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
    await (this.#loading ??= Font.default({ size: 12 }).then((font) => this.#font = font));
  }

  /** @ignore Internal. Ends a phase and begins the next: 0 is updating, 1 rendering and 2 idling. */
  enter(phase: number): void {
    const now = performance.now();
    const last = this.#phase;
    if (last >= 0) this.#history[this.#frame * 3 + last] = now - this.#since;
    if (last >= 0 && phase === 0) this.#endFrame();
    this.#timers[last]?.end();
    this.#timers[phase].begin();
    this.#phase = phase;
    this.#since = now;
  }

  /** @ignore Internal. */
  render(g: Graphics): void {
    if (!this.visible) return;
    if (!this.#loading) this.show();
    const font = this.#font;
    const lines = this.messages.map((line) => line.message);
    const rectangle = (color: Color, x: number, y: number, width: number, height: number) => {
      g.push();
      g.color = color;
      g.translate(x + width / 2, y + height / 2);
      g.primitives.renderRectangle(width, height);
      g.pop();
    };
    rectangle(PANEL, 0, 0, WIDTH + 2 * MARGIN, GRAPH_HEIGHT + 3 * MARGIN + Math.ceil(font?.heightOf(lines) ?? 0));
    for (let i = 1; i < FRAMES; i++) {
      for (let phase = 0, y = GRAPH_HEIGHT; phase < 3; phase++) {
        const height = Math.min(y, this.#history[(this.#frame + i) % FRAMES * 3 + phase] * GRAPH_HEIGHT / GRAPH_TIME);
        rectangle(BARS[phase], MARGIN + i * 2, MARGIN + (y -= height), 2, height);
      }
    }
    rectangle(Color.WHITE, MARGIN, MARGIN + GRAPH_HEIGHT / 2, WIDTH, 1);
    font?.render(g, lines, MARGIN, GRAPH_HEIGHT + 2 * MARGIN);
  }

  #endFrame(): void {
    const history = this.#history;
    const at = this.#frame * 3;
    const seconds = (history[at] + history[at + 1] + history[at + 2]) / 1000;
    this.#frame = (this.#frame + 1) % FRAMES;
    if (!this.visible) return;
    this.#frames.count();
    for (const message of this.messages) (message as Partial<Updateable>).update?.(seconds);
  }
}
