import { checkNotNegative, checkPoint, checkPositive, show } from "../../core/check.ts";
import type { Point } from "../../core/types.ts";
import { warnOnce } from "../../core/warn.ts";
import { JOIN } from "../internal.ts";
import { type UpdateList, type WorldChange, WorldPart } from "../motion/update_list.ts";
import { Camera } from "../world/camera.ts";
import { Sprite } from "../world/sprite.ts";
import { worldPositionOf } from "../world/sprite_extras.ts";
import { PLAYBACK, SURROUNDINGS } from "./internal.ts";
import { Mixer } from "./mixer.ts";
import type { Playback, Surroundings } from "./playback.ts";
import type { Sound } from "./sound.ts";
import { type PlacedOptions, type PlayOptions, type Voice, warnUnlessOptions } from "./voice.ts";

/** The properties that a SoundSpace can be made with. */
export type SoundSpaceOptions = Partial<Pick<SoundSpace, "listener" | "near" | "far" | "panDistance">>;

/** How a sound is played at a place. Its `volume` multiplies what the distance leaves, and its `pan` is added. */
export interface PlayAtOptions extends PlayOptions {
  /** In place of the space's `near`, for this voice. */
  near?: number;
  /** In place of the space's `far`. */
  far?: number;
}

const SOURCE = "The source of a sound";

/** A source, and how far it carries if not as far as the others. */
interface Placed {
  source: Point;
  /** Where in the world the source was last read. */
  position: Point;
  readonly near: number | undefined;
  readonly far: number | undefined;
  /** Whether it is a sprite that has been in the world. One that never was is just a point. */
  wasInWorld: boolean;
}

/**
 * Plays sounds at places in a world. They are quieter the further they are from the listener, come from the side that
 * they are seen on, and pause when the world does.
 *
 * ```ts
 * import { Game, SoundSpace } from "@leveret/engine";
 *
 * using game = await Game.create({ headless: true });
 * const space = new SoundSpace(game.audio, { far: 600 });
 * game.world.add(space);
 * space.play(await game.sounds.load("examples/burrow/sounds/jump.wav"), { x: 300, y: 0 });
 * ```
 */
export class SoundSpace extends WorldPart {
  /** Who hears: a sprite, a camera or any point. Null, the default, is the world's camera. */
  listener: Point | null;
  /** Within this many of the world's pixels, a sound has its full volume. The default is 100. */
  near: number;
  /** From this distance on, a sound is silent. Halfway from `near`, it has a quarter of its volume. The default is 1,000. */
  far: number;
  /** How far to the listener's side a sound is when only one ear hears it. The default is 500, and Infinity never pans. */
  panDistance: number;

  readonly #mixer: Mixer;
  readonly #voices = new Map<Playback, Placed>();
  /** That of the world that it was last added to. */
  #list: UpdateList | undefined;
  /** It is "away" when its world has left the game, or it has left its world. */
  #state: "running" | "paused" | "away" = "away";
  /** What the world calls at the end of an update. Any earlier one does nothing. */
  #watcher: (() => boolean) | undefined;

  /** Makes a space that plays through a mixer, such as `game.audio`. Add it to a world. */
  constructor(mixer: Mixer, options: SoundSpaceOptions = {}) {
    super();
    if (!(mixer instanceof Mixer)) {
      throw new TypeError(`A SoundSpace plays through a Mixer, but got ${show(mixer)}; pass game.audio`);
    }
    this.#mixer = mixer;
    this.listener = options.listener ?? null;
    this.near = options.near ?? 100;
    this.far = options.far ?? 1000;
    this.panDistance = options.panDistance ?? 500;
    this.#checkFields();
  }

  /**
   * Starts a sound at a sprite or any other point, and follows that as it moves. When a sprite leaves the world, its loops
   * stop, and its other sounds finish where it was.
   */
  play(sound: Sound, source: Point, options: PlayAtOptions = {}): Voice {
    if (!this.#list) {
      throw new Error("Cannot play in a SoundSpace that has no world; call world.add(space) first");
    }
    warnUnlessOptions(options);
    this.#checkFields();
    if (options.loop && !this.#list.observers.has(this.#onChange)) {
      warnOnce(
        "A loop is silent in a SoundSpace that has left its world, as after a clear; call world.add(space) again",
      );
    }
    const position = positionOf(SOURCE, source);
    const placed = { source, position, near: options.near, far: options.far, wasInWorld: this.#isInWorld(source) };
    const placedOptions: PlacedOptions = { ...options, [SURROUNDINGS]: this.#surroundingsOf(placed, options.loop) };
    const voice = this.#mixer.play(sound, placedOptions);
    const playback = voice[PLAYBACK];
    if (this.#state !== "away" || playback.loop) this.#voices.set(playback, placed);
    if (this.#state === "away" && playback.loop) playback.setAside();
    return voice;
  }

  /** Called by the world. The sounds move at the end of its update, after the sprites and the camera have. */
  override update(_delta: number): void {}

  /** @ignore Internal. */
  override [JOIN](list: UpdateList): void {
    if (list === this.#list && list.observers.has(this.#onChange)) return;
    if (this.#list?.observers.has(this.#onChange)) this.#leaveWorld();
    this.#list = list;
    this.#state = "paused";
    list.observers.add(this.#onChange);
    this.#watchFromNextUpdate();
  }

  readonly #onChange = (change: WorldChange): void => {
    if (change === "cleared") return this.#leaveWorld();
    if (change === "covered") {
      this.#state = "paused";
      for (const playback of this.#voices.keys()) playback.place({ ...playback.surroundings, paused: true });
    } else {
      this.#goAway((loop) => loop.setAside());
    }
    // The world may yet finish the update in which this happened. Only another shows that it is back.
    this.#watchFromNextUpdate();
  };

  #watchFromNextUpdate(): void {
    const watcher = () => {
      if (this.#watcher === watcher) this.#afterUpdate();
      return this.#watcher !== watcher;
    };
    this.#watcher = watcher;
    this.#list!.watch(watcher);
  }

  #afterUpdate(): void {
    const list = this.#list!;
    if (!list.contains(this)) return this.#leaveWorld();
    this.#checkFields();
    this.#state = list.world.timeScale === 0 ? "paused" : "running";
    for (const [playback, placed] of this.#voices) {
      if (!playback.playing) {
        this.#voices.delete(playback);
        continue;
      }
      const isInWorld = this.#isInWorld(placed.source);
      if (placed.wasInWorld && !isInWorld) {
        if (isEndless(playback)) playback.stop(0);
        // The sound lets go of the sprite, which may have lost its place along with its parent, or be used again elsewhere.
        placed.source = placed.position;
      }
      placed.wasInWorld = isInWorld;
      placed.position = positionOf(SOURCE, placed.source);
      playback.place(this.#surroundingsOf(placed, playback.loop));
    }
  }

  #leaveWorld(): void {
    this.#goAway((loop) => loop.stop(0));
    this.#voices.clear();
    this.#watcher = undefined;
    this.#list!.observers.delete(this.#onChange);
  }

  /** Sounds that are on their way to an end get there, as a door's does on the way to the next level. */
  #goAway(endLoop: (loop: Playback) => void): void {
    for (const playback of this.#voices.keys()) {
      if (isEndless(playback)) {
        endLoop(playback);
        continue;
      }
      if (this.#state !== "running") playback.stop(0);
      this.#voices.delete(playback);
    }
    this.#state = "away";
  }

  #isInWorld(source: Point): boolean {
    return source instanceof Sprite && this.#list!.world.contains(source);
  }

  #surroundingsOf(placed: Placed, loop = false): Surroundings {
    const { camera } = this.#list!.world;
    const listener = this.listener ?? camera;
    const ear = positionOf("The listener", listener);
    const x = placed.position.x - ear.x;
    const y = placed.position.y - ear.y;
    // Left and right are the picture's, whichever way a listening sprite faces.
    const { rotation } = listener instanceof Camera ? listener : camera;
    const toTheRight = x * Math.cos(rotation) + y * Math.sin(rotation);
    return {
      gain: gainAt(Math.hypot(x, y), placed.near ?? this.near, placed.far ?? this.far),
      pan: Math.min(1, Math.max(-1, toTheRight / this.panDistance)) || 0,
      paused: this.#state === "away" ? loop : this.#state === "paused",
    };
  }

  #checkFields(): void {
    if (this.listener) checkPoint("The listener", this.listener);
    if (this.panDistance !== Infinity) checkPositive("panDistance", this.panDistance);
    checkReach(this.near, this.far);
  }
}

function isEndless(playback: Playback): boolean {
  return playback.loop && !playback.stopped;
}

function positionOf(name: string, point: Point): Point {
  return checkPoint(name, point instanceof Sprite ? worldPositionOf(point) : point);
}

/** It falls quickly at first, as real sound does, and meets silence without a corner. */
function gainAt(distance: number, near: number, far: number): number {
  checkReach(near, far);
  if (distance >= far) return 0;
  if (distance <= near) return 1;
  return (1 - (distance - near) / (far - near)) ** 2;
}

/** `far` may be less than `near`, since a voice can set either alone. Silence then starts at `far`. */
function checkReach(near: number, far: number): void {
  checkNotNegative("near", near);
  if (far !== Infinity) checkPositive("far", far);
}
