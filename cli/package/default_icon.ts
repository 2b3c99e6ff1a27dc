// The icon of a game that has none: a young hare's head on a disc.

/** Lengths are shares of the icon's side, from its middle. */
interface Ellipse {
  readonly x: number;
  readonly y: number;
  readonly radii: readonly [number, number];
  /** In clockwise radians. */
  readonly tilt?: number;
  readonly color: readonly number[];
}

const SIDE = 512;
const SKY = [39, 73, 109];
const FUR = [240, 222, 192];
const PINK = [232, 140, 132];
const DARK = [38, 32, 40];

/** From back to front. The left half is the mirror image of the right. */
const SHAPES: readonly Ellipse[] = [
  { x: 0, y: 0, radii: [0.48, 0.48], color: SKY },
  { x: 0.115, y: -0.16, radii: [0.075, 0.23], tilt: 0.22, color: FUR },
  { x: 0.117, y: -0.17, radii: [0.033, 0.155], tilt: 0.22, color: PINK },
  { x: 0, y: 0.17, radii: [0.225, 0.195], color: FUR },
  { x: 0.095, y: 0.135, radii: [0.028, 0.038], color: DARK },
  { x: 0, y: 0.225, radii: [0.038, 0.026], color: PINK },
];

export function drawDefaultIcon(): ImageData {
  const icon = new ImageData(SIDE, SIDE);
  for (let i = 0; i < SIDE * SIDE; i++) {
    const x = Math.abs((i % SIDE + 0.5) / SIDE - 0.5);
    const y = (Math.floor(i / SIDE) + 0.5) / SIDE - 0.5;
    icon.data.set([...SKY, 255 * coverage(SHAPES[0], x, y)], i * 4);
    for (const shape of SHAPES) {
      const share = coverage(shape, x, y);
      if (share === 0) continue;
      shape.color.forEach((value, channel) =>
        icon.data[i * 4 + channel] += (value - icon.data[i * 4 + channel]) * share
      );
    }
  }
  return icon;
}

/** From 0 to 1, over an edge that is about a pixel wide. */
function coverage({ x, y, radii, tilt = 0 }: Ellipse, pointX: number, pointY: number): number {
  const across = (pointX - x) * Math.cos(tilt) + (pointY - y) * Math.sin(tilt);
  const along = (pointY - y) * Math.cos(tilt) - (pointX - x) * Math.sin(tilt);
  const depth = 1 - Math.sqrt((across / radii[0]) ** 2 + (along / radii[1]) ** 2);
  return Math.max(0, Math.min(1, 0.5 + depth * Math.min(radii[0], radii[1]) * SIDE));
}
