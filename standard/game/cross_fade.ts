import { Color } from "../../gfx/color.ts";
import type { Display } from "../../gfx/engine.ts";
import type { Image } from "../../gfx/image/image.ts";

/** The sum of many steps of 1/60 may fall this far short of the time that it stands for. */
const EPSILON = 1e-9;

/**
 * The old picture that fades away after a change of worlds. It is taken once, so the worlds that it shows are never
 * needed again, and the game may free them.
 */
export class CrossFade {
  readonly #display: Display;
  readonly #drawScene: () => void;
  /** Null while there is no fade, or while it waits for a frame to end. */
  #picture: Image | null = null;
  #secondsLeft = 0;
  #seconds = 0;
  #drawing = false;

  constructor(display: Display, drawScene: () => void) {
    this.#display = display;
    this.#drawScene = drawScene;
  }

  /** Call just before the worlds change. With 0 seconds it only ends a fade that is running. */
  start(seconds: number): void {
    // In the middle of drawing, the picture to fade from is the frame that comes of it.
    const picture = seconds > 0 && !this.#drawing ? this.#takePicture() : null;
    this.#picture?.destroy();
    this.#picture = picture;
    this.#seconds = seconds;
    this.#secondsLeft = seconds;
  }

  update(delta: number): void {
    if (this.#seconds === 0) return;
    this.#secondsLeft -= delta;
    if (this.#secondsLeft < EPSILON) this.start(0);
  }

  /** Draws the scene, and over it what is left of the old picture. */
  render(): void {
    if (this.#seconds > 0) this.#picture ??= this.#display.capture();
    this.#drawing = true;
    try {
      this.#drawScene();
    } finally {
      this.#drawing = false;
    }
    const g = this.#display.graphics;
    const picture = this.#picture;
    if (!picture) return;
    picture.setDimensions(g.width, g.height);
    g.draw(picture, {
      x: g.width / 2,
      y: g.height / 2,
      color: Color.WHITE.withAlpha(this.#secondsLeft / this.#seconds),
    });
  }

  #takePicture(): Image {
    try {
      return this.#display.capture(() => this.render());
    } catch {
      // The game has freed some of the old scene already. The last frame still shows it.
      return this.#display.capture();
    }
  }
}
