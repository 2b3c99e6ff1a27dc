// The menus around a game: its title, the pause, the end of a round, and the saved high score.

import {
  Background,
  Button,
  Color,
  Easing,
  type Font,
  type Game,
  Menu,
  type Saves,
  Slider,
  TextField,
  TextSprite,
  type Widget,
  World,
} from "@leveret/engine";
import { type Bindings, showControls } from "./controls.ts";

export interface Progress {
  best: number;
  name: string;
  volume: number;
  /** Missing until the player has changed any. */
  bindings?: Bindings;
}

export interface ShellOptions {
  title: string;
  help: string;
  fonts: { title: Font; text: Font };
  accent: Color;
  saves: Saves<Progress>;
  /** What the player calls each action that they may rebind. */
  controls?: Record<string, string>;
  newRound(shell: Shell): World;
}

/** Each menu is a world of its own, pushed on top of the round, which waits beneath it. */
export class Shell {
  private constructor(readonly game: Game, readonly options: ShellOptions, readonly progress: Progress) {
    game.input.bind("pause", ["Escape", "KeyP", "GamepadStart"]);
    game.audio.master.volume = progress.volume;
  }

  /** Shows the title over a round that has yet to start. */
  static async open(game: Game, options: ShellOptions): Promise<Shell> {
    const saved = await options.saves.load("progress").catch(async (error) => {
      const newPlace = await options.saves.setAside("progress");
      console.error(`${error.message}\nIt is now ${newPlace}.`);
    });
    const shell = new Shell(game, options, { best: 0, name: "", volume: 0.7, ...saved });
    game.world = shell.#newRound();

    const { best, name } = shell.progress;
    const credit = name === "" ? "" : ` by ${name}`;
    const text = best > 0 ? `Best: ${best}${credit}\n${options.help}` : options.help;
    const play = () => game.worlds.pop({ fade: 0.3 });
    shell.#show(options.title, text, [new Button("Play", play)]);
    return shell;
  }

  /** Call in each update of a round. */
  watchPause(): void {
    if (!this.game.input.wasPressed("pause")) return;
    const resume = () => this.game.worlds.pop({ fade: 0.15 });
    this.#show("Paused", this.options.help, [new Button("Resume", resume)], resume);
  }

  endRound(heading: string, score: number): void {
    const { game, progress } = this;
    const playAgain = () => game.worlds.reset(this.#newRound(), { fade: 0.4 });
    const rows: Widget[] = [new Button("Play again", playAgain)];

    if (score > progress.best) {
      this.#save({ best: score });
      const onChange = (name: string) => this.#save({ name });
      rows.push(new TextField("Name", { value: progress.name, maxLength: 12, onChange }));
      this.#show(heading, `${score} is your best yet!`, rows);
    } else {
      this.#show(heading, `You scored ${score}. Your best is ${progress.best}.`, rows);
    }
  }

  /** A round binds its actions as it is made, and the player's own choices come on top. */
  #newRound(): World {
    const round = this.options.newRound(this);
    for (const [action, codes] of Object.entries(this.progress.bindings ?? {})) this.game.input.bind(action, codes);
    return round;
  }

  #showControls(names: Record<string, string>): void {
    const { fonts, accent } = this.options;
    showControls(this.game, { names, font: fonts.text, accent, onChange: (bindings) => this.#save({ bindings }) });
  }

  #save(changes: Partial<Progress>): void {
    Object.assign(this.progress, changes);
    this.options.saves.save("progress", this.progress).catch((error) => console.error(error.message));
  }

  #setVolume(volume: number): void {
    this.game.audio.master.volume = volume;
    this.#save({ volume });
  }

  /** Opens a menu of `rows`, followed by the volume, the controls and Quit. */
  #show(heading: string, text: string, rows: Widget[], onBack?: () => void): void {
    const { game } = this;
    const { fonts, accent, controls } = this.options;
    const screen = new World();
    const x = game.window.width / 2;
    const onChange = (volume: number) => this.#setVolume(volume);
    rows.push(new Slider("Volume", { value: this.progress.volume, step: 0.1, onChange }));
    if (controls) rows.push(new Button("Controls", () => this.#showControls(controls)));
    rows.push(new Button("Quit", () => game.quit()));

    const title = new TextSprite(fonts.title, heading, { x, y: 90 });
    screen.background = new Background(Color.parse("#05040f90"));
    screen.layers.get("").screenSpace = true;
    screen.add(title, new TextSprite(fonts.text, text, { x, y: 240, align: "center" }));
    screen.add(new Menu(game.input, fonts.text, rows, { x, y: 340, theme: { accent }, onBack }));
    screen.tween(title, { y: 130 }, 0.5, Easing.back.out);
    game.worlds.push(screen, { fade: game.updates > 0 ? 0.2 : 0 });
  }
}
