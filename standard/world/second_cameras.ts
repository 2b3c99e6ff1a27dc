import { FOLLOW, SETTLE } from "../internal.ts";
import { type Camera, DEFAULT_SCENE } from "./camera.ts";

type SceneSize = Pick<Camera, "sceneWidth" | "sceneHeight">;

/** The size that a world last gave each camera. Any other size is the game's own choice, and stays. */
const givenSizes = new WeakMap<Camera, SceneSize>();

/** The cameras that have been added to a world as objects, for a minimap or a split screen. */
export class SecondCameras {
  readonly #cameras = new Set<Camera>();

  add(camera: Camera): void {
    this.#cameras.add(camera);
  }

  remove(camera: Camera): void {
    this.#cameras.delete(camera);
  }

  clear(): void {
    this.#cameras.clear();
  }

  /** `main` is the world's own camera, which may be among these and must not move twice. */
  settle(main: Camera): void {
    for (const camera of this.#cameras) {
      if (camera === main) continue;
      fitToScene(camera, main);
      camera[SETTLE]();
    }
  }

  follow(main: Camera, delta: number): void {
    for (const camera of this.#cameras) {
      if (camera === main) continue;
      fitToScene(camera, main);
      camera[FOLLOW](delta);
    }
  }
}

function fitToScene(camera: Camera, scene: SceneSize): void {
  const given = givenSizes.get(camera) ?? DEFAULT_SCENE;
  if (!sameSize(camera, given) || sameSize(camera, scene)) return;
  const { sceneWidth, sceneHeight } = scene;
  camera.sceneWidth = sceneWidth;
  camera.sceneHeight = sceneHeight;
  givenSizes.set(camera, { sceneWidth, sceneHeight });
}

function sameSize(one: SceneSize, other: SceneSize): boolean {
  return one.sceneWidth === other.sceneWidth && one.sceneHeight === other.sceneHeight;
}
