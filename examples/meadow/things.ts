import { AnimatedSprite, Geometry, type MapObject, Sprite, type SpriteSheet, TiledSkin } from "@leveret/engine";

/** In pixels per second. */
const BEETLE_SPEED = 26;
const PLANK_FRAME = 4;

export class Clover extends AnimatedSprite {
  constructor(sheet: SpriteSheet, { center }: MapObject) {
    super(sheet, "clover", { x: center.x, y: center.y, geometry: new Geometry(12, 12) });
  }
}

/** Paces as far to each side as its "range" property says. */
export class Beetle extends AnimatedSprite {
  constructor(sheet: SpriteSheet, readonly home: MapObject) {
    super(sheet, "beetle", { x: home.center.x, y: home.center.y, geometry: new Geometry() });
    this.geometry!.set([[-6, 1], [6, 1], [6, 8], [-6, 8]], 0, 0);
  }

  override update(delta: number): void {
    this.x += BEETLE_SPEED * this.scaleX * delta;
    const away = this.x - this.home.center.x;
    if (Math.abs(away) > Number(this.home.properties.range)) this.scaleX = -Math.sign(away);
    super.update(delta);
  }
}

/** A raft of planks that swings between the ends of a line. */
export class Lift extends Sprite {
  #time = 0;

  constructor(sheet: SpriteSheet, readonly track: MapObject) {
    super(new TiledSkin(sheet.frames[PLANK_FRAME], 48, 5), { x: track.x, y: track.y, geometry: new Geometry(48, 5) });
  }

  update(delta: number): void {
    this.#time += delta;
    const [from, to] = this.track.points;
    const progress = 0.5 - Math.cos(this.#time) / 2;
    const place = from.mix(to, progress);
    this.x = place.x;
    this.y = place.y;
  }
}
