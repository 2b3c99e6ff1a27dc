import { type Input, Vector2 } from "@leveret/engine";
import type { Arena } from "./arena.ts";

/** Plays Swarm through the same input as a person: it circles away from enemies and shoots the nearest. */
export class Autopilot {
  constructor(readonly input: Input, readonly arena: Arena) {}

  /** Call between updates. */
  steer(): void {
    const { player, enemies, camera } = this.arena;
    const here = Vector2.from(player);
    const byDistance = [...enemies].sort((one, other) => here.distanceTo(one) - here.distanceTo(other));

    // A pull to the centre, and from each enemy a push that is turned aside and grows as it nears.
    let way = here.scale(-1 / 300);
    for (const enemy of byDistance) {
      const away = here.subtract(enemy);
      const urgency = (130 / Math.max(away.length, 1)) ** 2;
      const push = away.normalize().rotate(0.6).scale(urgency);
      way = way.add(push);
    }

    this.#hold("KeyA", way.x < -0.3);
    this.#hold("KeyD", way.x > 0.3);
    this.#hold("KeyW", way.y < -0.3);
    this.#hold("KeyS", way.y > 0.3);
    this.#hold("Space", byDistance.length > 0);
    if (byDistance.length === 0) return;
    const { x, y } = camera.toScene(byDistance[0]);
    this.input.movePointer(x, y);
  }

  #hold(code: string, down: boolean): void {
    if (down) this.input.press(code);
    else this.input.release(code);
  }
}
