import { Color } from "../../gfx/color.ts";
import type { Graphics } from "../../gfx/graphics.ts";
import { Image } from "../../gfx/image/image.ts";
import { STATE } from "../../gfx/internal.ts";
import type { Screen } from "../../gfx/window/screen.ts";

/** The sum of many steps of 1/60 may fall this far short of the time that it stands for. */
const SLACK = 1e-9;

/**
 * The old picture that fades away after a change of worlds. It is taken once, so the worlds that it shows are never
 * needed again, and the game may free them.
 */
export class CrossFade {
  readonly #g: Graphics;
  readonly #screen: Screen;
  readonly #drawScene: () => void;
  /** Null while there is no fade, or while it waits for a frame to end. */
  #picture: Image | null = null;
  #secondsLeft = 0;
  #seconds = 0;
  #drawing = false;

  constructor(g: Graphics, screen: Screen, drawScene: () => void) {
    this.#g = g;
    this.#screen = screen;
    this.#drawScene = drawScene;
  }

  /** Call just before the worlds change. With 0 seconds it only ends a fade that is running. */
  start(seconds: number): void {
    // In the middle of drawing, the picture to fade from is the frame that comes of it.
    const picture = seconds > 0 && !this.#drawing ? this.#takePicture(true) : null;
    this.#picture?.destroy();
    this.#picture = picture;
    this.#seconds = seconds;
    this.#secondsLeft = seconds;
  }

  update(delta: number): void {
    if (this.#seconds === 0) return;
    this.#secondsLeft -= delta;
    if (this.#secondsLeft < SLACK) this.start(0);
  }

  /** Draws the scene, and over it what is left of the old picture. */
  render(): void {
    if (this.#seconds > 0) this.#picture ??= this.#takePicture(false);
    this.#drawing = true;
    try {
      this.#drawScene();
    } finally {
      this.#drawing = false;
    }
    const g = this.#g;
    const picture = this.#picture;
    if (!picture) return;
    picture.setDimensions(g.width, g.height);
    g.draw(picture, {
      x: g.width / 2,
      y: g.height / 2,
      color: Color.WHITE.withAlpha(this.#secondsLeft / this.#seconds),
    });
  }

  /** The last frame, and with `fresh` the scene as it is now on top of that. */
  #takePicture(fresh: boolean): Image {
    const g = this.#g;
    const state = g[STATE];
    const { depth, floor, share } = state;
    const { width, height, viewport } = this.#screen.view;
    const picture = new Image("the picture that fades out", viewport.width, viewport.height);
    picture.setDimensions(width, height);
    g.painter.drawTo(picture);
    try {
      this.#screen.drawLastFrame(g);
      state.share = 1;
      if (fresh) this.render();
      return picture;
    } catch (error) {
      if (!fresh) throw error;
      // The game has freed some of the old scene already. The last frame still shows it.
      picture.destroy();
    } finally {
      state.share = share;
      state.floor = floor;
      state.popTo(depth);
    }
    return this.#takePicture(false);
  }
}
