import type { Input } from "../../gfx/input/input.ts";
import type { WindowController } from "../../gfx/window/window_controller.ts";

/** What a Recorder and a Player need of a game. */
export interface RecordedGame {
  readonly input: Input;
  readonly window: WindowController;
  readonly updates: number;
  readonly updateRate: number;
  readonly random: { readonly seed: number };
}
