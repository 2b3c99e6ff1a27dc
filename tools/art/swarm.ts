// Everything faces right, the direction of a rotation of 0.

import { Random } from "@leveret/engine";
import { Canvas, circle, ellipse, fade, grow, line, mirrored, polygon, rim, subtract, union } from "./canvas.ts";

const save = (name: string, canvas: Canvas) => canvas.save(`swarm/art/${name}.png`);
const DARK = "#0a0a1e";

const hull = polygon([24, 0], [8, 9], [-8, 9], [-12, 0], [-8, -9], [8, -9]);
const ears = mirrored(ellipse(-10, 13, 15, 5.5, -0.42));
await save(
  "player",
  new Canvas(72).glow(union(hull, ears), "#38d9ff80", 11)
    .outlined(ears, fade("#f4fbff", "#8fb4dc", (x) => -x / 26), DARK)
    .fill(mirrored(ellipse(-12, 14, 9.5, 2.2, -0.42)), "#2fd4ff")
    .outlined(grow(hull, 1), fade("#ffffff", "#9dbfe4", (_, y) => Math.abs(y) / 11), DARK)
    .outlined(ellipse(6, 0, 8, 4.4), fade("#0f4fa8", "#6ff3ff", (x) => x / 14), DARK, 1)
    .fill(ellipse(8, -1.5, 3, 1), "#ffffffd0"),
);

const legs = mirrored(
  union(line(5, 8, 12, 17, 1.4, 0.8), line(-2, 9, -3, 19, 1.4, 0.8), line(-8, 7, -16, 15, 1.4, 0.8)),
);
const shell = ellipse(-3, 0, 14, 11.5);
await save(
  "beetle",
  new Canvas(60).glow(shell, "#ff2f8e90", 15).fill(legs, "#ff8fc4")
    .fill(mirrored(subtract(circle(17, 2, 6), circle(19.5, 0, 6))), "#ffd3e8")
    .outlined(circle(11, 0, 6), "#8d1656", DARK)
    .outlined(shell, fade("#ff8cc6", "#c2146c", (x, y) => Math.hypot(x, y + 3) / 15), DARK)
    .fill(line(-16, 0, 10, 0, 0.7), DARK)
    .fill(mirrored(union(circle(-7, 5, 2.2), circle(2, 5.5, 1.7))), "#6d0c42")
    .fill(mirrored(circle(14, 2.8, 1.5)), "#fff6a8"),
);

const sting = line(-4, 0, -21, 0, 7, 1.2);
const wings = mirrored(polygon([6, 2], [-6, 20], [-14, 18], [-3, 2]));
await save(
  "wasp",
  new Canvas(64).glow(union(sting, circle(8, 0, 6)), "#ffa21f90", 13)
    .fill(wings, "#ffe2a860").fill(rim(wings, 1.2), "#ffe9bd")
    .outlined(sting, fade("#ffc531", "#3a1c08", (x) => Math.sin(x * 0.85) * 3), DARK)
    .outlined(
      polygon([22, 0], [10, 6], [1, 4], [1, -4], [10, -6]),
      fade("#ffe066", "#f07818", (_, y) => Math.abs(y) / 6),
      DARK,
    )
    .fill(mirrored(line(10, 3, 14, 1.8, 1.2)), "#b3102a"),
);

const claws = mirrored(subtract(ellipse(22, 14, 17, 12), ellipse(27, 7, 16, 11)));
const plates = polygon([20, 0], [11, 20], [-12, 23], [-27, 10], [-27, -10], [-12, -23], [11, -20]);
await save(
  "brute",
  new Canvas(104).glow(plates, "#8f4dffa0", 23)
    .fill(
      mirrored(union(line(0, 18, -2, 33, 3, 1), line(-14, 18, -23, 30, 3, 1), line(-22, 8, -36, 16, 3, 1))),
      "#b99bff",
    )
    .outlined(claws, fade("#7a45e0", "#efe2ff", (x) => (x - 8) / 28), DARK)
    .outlined(grow(plates, 1), fade("#9d6bff", "#3d1a8f", (x, y) => Math.hypot(x + 3, y) / 28), DARK, 2)
    .fill(rim(grow(plates, -7), 1.4), "#22104f")
    .glow(circle(-3, 0, 5), "#7dffc4", 10).outlined(
      circle(-3, 0, 6),
      fade("#ffffff", "#35e89b", circle(-3, 0, 0)),
      DARK,
      1,
    ),
);

await save(
  "shot",
  new Canvas(48, 24).glow(line(-12, 0, 10, 0, 0, 2), "#27c8ff", 10).fill(line(-10, 0, 10, 0, 0.4, 2.2), "#eaffff"),
);
await save("spark", new Canvas(48, 20).glow(line(-13, 0, 13, 0, 0, 1.5), "#ffffff", 8));
await save("glow", new Canvas(64).glow(circle(0, 0, 1), "#ffffff", 31));
await save("ring", new Canvas(128).glow(rim(circle(0, 0, 54), 1.5), "#ffffff", 8));
await save(
  "fence",
  new Canvas(32).glow((_, y) => Math.abs(y), "#2fb8ff", 16).fill((_, y) => Math.abs(y) - 1, "#c9f4ff"),
);

const heart = grow(union(circle(-5, -3, 5), circle(5, -3, 5), polygon([-8.6, 0.5], [0, 9], [8.6, 0.5], [0, -3])), 0.8);
await save(
  "heart",
  new Canvas(36).glow(heart, "#ff3d7190", 7).outlined(heart, fade("#ff9ab4", "#f01e5a", (_, y) => (y + 8) / 14), DARK)
    .fill(ellipse(-5.5, -4.5, 2.4, 1.4, -0.6), "#ffffffc0"),
);

// Hexagons 64 pixels wide, in a tile that repeats.
function toHexagonEdge(x: number, y: number): number {
  const within = (u: number, v: number) => {
    const dx = Math.abs(u - 64 * Math.round(u / 64));
    const dy = Math.abs(v - 112 * Math.round(v / 112));
    return 32 - Math.max(dx, dx * 0.496 + dy * 0.868);
  };
  return Math.max(within(x, y), within(x + 32, y + 56));
}
await save(
  "floor",
  new Canvas(256, 224).wash("#10164080").glow(toHexagonEdge, "#2a49b040", 12).fill(
    grow(toHexagonEdge, 0.6),
    "#3f66d860",
  ),
);

const random = new Random(3);
const sky = new Canvas(512);
const wave = (u: number, v: number, phase: number) => (x: number, y: number) =>
  Math.sin((x * u + y * v) * Math.PI / 256 + phase);
/** Two waves, each bent by another. */
const cloud = (phase: number) => (x: number, y: number) => {
  const broadBend = wave(0, 1, phase)(x, y);
  const fineBend = wave(2, 1, 0)(x, y);
  const broad = wave(1, 0, phase + broadBend)(x, y);
  const fine = wave(-1, 2, phase + fineBend)(x, y);
  return (0.45 + 0.3 * broad + 0.2 * fine) ** 2;
};
sky.wash("#05040f").wash("#4a1a7a70", cloud(0)).wash("#0b4d7a60", cloud(2.5));
for (let i = 0; i < 110; i++) {
  const size = random.next() ** 3;
  const star = circle(random.range(-248, 248), random.range(-248, 248), size);
  const color = random.pick(["#fff", "#a9c8ff", "#ffd9c0"]);
  sky.glow(star, color, 2 + size * 3);
}
await save("sky", sky);
