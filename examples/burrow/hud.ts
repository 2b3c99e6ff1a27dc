import { Color, type Graphics, Path } from "@leveret/engine";
import { CARROTS, DAY, type Garden } from "./garden.ts";

const MISSING = new Color(0.1, 0.05, 0.05, 0.45);
const DUSK = Color.parse("#1b1040");
const TRACK = Color.parse("#ffffffb0");
const SKY_ARC = new Path().arc(0, 0, 50, Math.PI, Math.PI);

/** The carrots found, and the sun's way across the sky. */
export class Hud {
  constructor(readonly garden: Garden) {}

  render(g: Graphics): void {
    const { assets, carrots, daylight, score } = this.garden;
    const dayGone = 1 - daylight / DAY;

    // The high power keeps the dusk for the end of the day.
    g.color = DUSK.withAlpha(0.6 * dayGone ** 6);
    g.cover();
    g.color = Color.WHITE;

    const eaten = CARROTS - carrots.size;
    for (let i = 0; i < CARROTS; i++) {
      const color = i < eaten ? Color.WHITE : MISSING;
      g.draw(assets.carrot, { x: 32 + i * 22, y: 34, scaleX: 0.7, scaleY: 0.7, color });
    }
    assets.text.render(g, `${score}`, g.width / 2, 20, "center");

    g.translate(g.width - 84, 76);
    g.stroke(SKY_ARC, { width: 3, cap: "round", dashes: [0, 7.8], paint: TRACK });
    g.draw(assets.sun, SKY_ARC.pointAt(dayGone * SKY_ARC.length));
  }
}
