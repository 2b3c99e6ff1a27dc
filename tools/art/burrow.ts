import { Random } from "@leveret/engine";
import { Canvas, circle, ellipse, fade, type Field, line, polygon, union } from "./canvas.ts";

const save = (name: string, canvas: Canvas) => canvas.save(`burrow/art/${name}.png`);
const random = new Random(8);

/** The same shape in every tile of this size. */
const repeated = (side: number, cx: number, cy: number, field: Field): Field => (x, y) =>
  field(x - cx - side * Math.round((x - cx) / side), y - cy - side * Math.round((y - cy) / side));

const soil = new Canvas(256).wash("#8a5a3b");
soil.wash("#6f452d", (x, y) => 0.35 + 0.35 * Math.sin(y * Math.PI / 64 + 0.8 * Math.sin(x * Math.PI / 128)));
for (let i = 0; i < 130; i++) {
  const size = 1 + random.next() ** 4 * 6;
  const pebble = ellipse(0, 0, size * 1.4, size, random.range(-0.5, 0.5));
  const x = random.range(0, 256);
  const y = random.range(0, 256);
  const shadow = repeated(256, x, y + 1, pebble);
  soil.fill(shadow, "#4d2e1d70");
  soil.fill(repeated(256, x, y, pebble), random.pick(["#a87650", "#b98d66", "#7a5644"]));
}
await save("soil", soil);

const root = line(3, -6, -9, 17, 7, 1.6);
await save(
  "carrot",
  new Canvas(64).glow(root, "#ffd27a70", 14)
    .outlined(
      union(ellipse(4, -18, 2.6, 8), ellipse(10, -16, 2.6, 8, 0.7), ellipse(13, -11, 2.2, 6, 1.3)),
      "#6fcf4a",
      "#27501c",
    )
    .outlined(root, fade("#ffae42", "#f2701d", (x, y) => (x + y / 2 + 4) / 9), "#6b2d0c")
    .fill(union(line(-3, -3, 1, -1, 0.6), line(-2, 4, 1, 5.5, 0.6), line(-7, 8, -5, 9, 0.6)), "#b9500f"),
);

await save("crumb", new Canvas(12).fill(polygon([-4, -2], [2, -4], [4, 2], [-2, 4]), "#ffffff"));
await save("sky", new Canvas(4, 256).wash(fade("#4fa3e8", "#ffeccb", (_, y) => (y + 128) / 200)));
await save(
  "sun",
  new Canvas(48).glow(circle(0, 0, 10), "#ffd45e", 13).outlined(circle(0, 0, 10), "#ffe27a", "#f2a21d"),
);
await save(
  "cloud",
  new Canvas(200, 90).fill(
    union(line(-70, 22, 70, 22, 18), circle(-34, 4, 27), circle(10, -6, 35), circle(48, 10, 23)),
    fade("#ffffff", "#dcebfa", (_, y) => (y + 5) / 45),
  ),
);
