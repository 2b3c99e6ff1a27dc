import { Color, type Graphics } from "@leveret/engine";
import type { Arena } from "./arena.ts";
import { LIVES } from "./player.ts";

const SPENT = new Color(0.4, 0.4, 0.6, 0.4);

/** The lives, the wave and the score. */
export class Hud {
  constructor(readonly arena: Arena) {}

  render(g: Graphics): void {
    const { assets, player, wave, score } = this.arena;
    for (let i = 0; i < LIVES; i++) {
      g.draw(assets.heart, { x: 32 + i * 32, y: 32, color: i < player.lives ? Color.WHITE : SPENT });
    }
    if (wave > 0) assets.text.render(g, `Wave ${wave}`, g.width / 2, 18, "center");
    assets.text.render(g, `${score}`, g.width - 24, 18, "right");
  }
}
