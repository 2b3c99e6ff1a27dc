import { Canvas, circle, ellipse, fade, line, union } from "./canvas.ts";

/** A sitting rabbit that faces right. */
export function rabbit(): Canvas {
  const edge = "#4a3540";
  const fur = fade("#fffaf2", "#e2cdbd", (_, y) => (y + 12) / 40);
  return new Canvas(56)
    .outlined(ellipse(11, -16, 3.6, 9.5, 0.2), "#e2cdbd", edge)
    .outlined(circle(-19, 14, 5), "#ffffff", edge)
    .outlined(
      union(ellipse(-4, 12, 14, 12), ellipse(10, -1, 11, 9.5, 0.2), ellipse(3, -15, 4.2, 10.5, -0.3)),
      fur,
      edge,
    )
    .fill(ellipse(3, -15.5, 1.8, 7, -0.3), "#f5a3b0")
    .outlined(line(-9, 22, 0, 22, 2.6), "#fffaf2", edge, 1.2)
    .outlined(line(7, 22.4, 10, 22.4, 2.2), "#fffaf2", edge, 1.2)
    .fill(circle(10, 3.5, 2.6), "#f5a3b090")
    .fill(ellipse(13.5, -2, 1.8, 2.3), "#2b1d26")
    .fill(circle(14, -2.9, 0.7), "#ffffff")
    .fill(circle(20.3, 1, 1.5), "#ee7c92");
}

await rabbit().save("hello/rabbit.png");
