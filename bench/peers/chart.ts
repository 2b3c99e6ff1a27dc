import type { Result } from "./race.ts";

const ROW = 26;
const LEFT = 500;
const BARS = 250;

/** An SVG with a bar for each comparison of CPU time with another library. */
export function chart(results: Result[]): string {
  const rows = results.filter(({ measure, peer }) => measure === "CPU" && !/bare|plain/.test(peer))
    .map(({ work, peer, ours, theirs }) => ({ label: `${work} · ${peer}`, speed: theirs[0] / ours[0] }));
  const unit = BARS / Math.max(...rows.map(({ speed }) => speed));
  const height = (rows.length + 2) * ROW;
  const text = (x: number, y: number, words: string, anchor = "start") =>
    `<text x="${x.toFixed(0)}" y="${y}" text-anchor="${anchor}">${
      words.replace(/[<&]/g, (sign) => `&#${sign.charCodeAt(0)};`)
    }</text>`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="800" height="${height}" font-family="sans-serif" font-size="12">`,
    `<rect width="800" height="${height}" fill="#fff"/>`,
    text(400, 20, "Times as fast as the peer, in CPU time. The line is the peer.", "middle"),
    ...rows.flatMap(({ label, speed }, i) => [
      text(LEFT - 8, (i + 2) * ROW - 2, label, "end"),
      `<rect x="${LEFT}" y="${(i + 2) * ROW - 15}" width="${(speed * unit).toFixed(0)}" height="18" fill="#e8862a"/>`,
      text(LEFT + speed * unit + 6, (i + 2) * ROW - 2, `${speed.toPrecision(2)}×`),
    ]),
    `<path d="M${(LEFT + unit).toFixed(0)} 32V${height - 16}" stroke="#333"/>`,
    "</svg>\n",
  ].join("\n");
}
