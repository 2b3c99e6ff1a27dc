import { Color, type Graphics } from "@leveret/engine";
import type { Arena } from "./arena.ts";

const SPENT = new Color(0.4, 0.4, 0.6, 0.4);
const VEIL = Color.parse("#05040fa0");

/** The lives, a mark for each wave, and the way to start again. */
export class Hud {
  constructor(readonly arena: Arena) {}

  render(g: Graphics): void {
    const { assets, player, wave, lost } = this.arena;
    for (let i = 0; i < 3; i++) {
      g.draw(assets.heart, { x: 32 + i * 32, y: 32, color: i < player.lives ? Color.WHITE : SPENT });
    }
    for (let i = 0; i < wave; i++) {
      g.draw(assets.beetle, { x: g.width - 32 - i * 26, y: 32, rotation: -Math.PI / 2, scaleX: 0.6, scaleY: 0.6 });
    }
    if (!lost) return;
    g.color = VEIL;
    g.cover();
    g.color = Color.WHITE;
    g.draw(assets.again, { x: g.width / 2, y: g.height / 2 });
  }
}
