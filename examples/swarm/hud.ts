import { Color, type Graphics } from "@leveret/engine";
import type { Arena } from "./arena.ts";

const SPENT = new Color(0.4, 0.4, 0.6, 0.4);
const VEIL = Color.parse("#05040fa0");

/** The lives, the wave and the score, and the screens before and after a round. */
export class Hud {
  constructor(readonly arena: Arena) {}

  render(g: Graphics): void {
    const { assets, player, wave, score, started, lost } = this.arena;
    for (let i = 0; i < 3; i++) {
      g.draw(assets.heart, { x: 32 + i * 32, y: 32, color: i < player.lives ? Color.WHITE : SPENT });
    }
    assets.text.render(g, `Wave ${wave}`, g.width / 2, 18, "center");
    assets.text.render(g, `${score}`, g.width - 24, 18, "right");
    if (started && !lost) return;
    g.color = VEIL;
    g.cover();
    g.color = Color.WHITE;
    assets.title.render(g, lost ? "GAME OVER" : "SWARM", g.width / 2, 130, "center");
    const advice = lost ? `You scored ${score}.` : "Move with WASD, aim with the mouse, and hold its button to fire.";
    assets.text.render(g, [advice, "", "Press Enter"], g.width / 2, 380, "center");
  }
}
