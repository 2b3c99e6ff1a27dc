// Meadow's pixel art. Each picture is a function from a pixel to a letter of the palette.

import { encodePng } from "@leveret/engine";

type Picture = (x: number, y: number) => string | undefined;

const PALETTE: Record<string, number> = {
  ...{ k: 0x33273b, w: 0xffffff, e: 0xd9d3e3, p: 0xf59db1, r: 0xdb4b3f, R: 0x9e2f35, y: 0xffd75e, Y: 0xd99a2b },
  ...{ l: 0xa8e05a, g: 0x62b447, G: 0x357f47, d: 0x96603d, D: 0x764830, s: 0xb98453, b: 0x4aa3df, B: 0x3884c9 },
  ...{ c: 0xe3f5fc, m: 0x8fb6dc, M: 0x7fa6d2, h: 0x86c98b, H: 0x73b984 },
};

async function save(name: string, width: number, height: number, picture: Picture): Promise<void> {
  const pixels = new ImageData(width, height);
  for (let i = 0; i < width * height; i++) {
    const rgb = PALETTE[picture(i % width, Math.floor(i / width)) ?? ""];
    if (rgb) pixels.data.set([rgb >> 16, rgb >> 8 & 255, rgb & 255, 255], i * 4);
  }
  await Deno.writeFile(new URL(`../../examples/meadow/art/${name}.png`, import.meta.url), encodePng(pixels));
}

/** Rows of letters that stand on the bottom of a tile. */
function drawn(text: string, lift = 0): Picture {
  const rows = text.trim().split(/\s+/);
  const left = (16 - rows[0].length) >> 1;
  return (x, y) => rows[y + lift - 16 + rows.length]?.[x - left];
}

function outlined(picture: Picture): Picture {
  const isSet = (x: number, y: number) => (picture(x, y) ?? ".") !== ".";
  return (x, y) =>
    isSet(x, y) ? picture(x, y) : isSet(x - 1, y) || isSet(x + 1, y) || isSet(x, y - 1) || isSet(x, y + 1) ? "k" : ".";
}

const speckle = (x: number, y: number) => (x * x * 7 + y * y * 13 + x * y * 5 + x * 3) % 29;
const wave = (x: number, period: number) => Math.sin(x * 2 * Math.PI / period);
const soil: Picture = (x, y) => speckle(x >> 1, y) < 2 ? "D" : speckle(x, y) === 9 ? "s" : "d";
const turf = (surface: (x: number) => number): Picture => (x, y) => {
  const depth = y - surface(x);
  const fringe = 4 + speckle(x, 1) % 2;
  return depth < 0 ? "." : depth < 2 ? "l" : depth < fringe ? "g" : depth === fringe ? "G" : soil(x, y);
};
const water = (phase: number): Picture => (x, y) => {
  const depth = y - 3 - Math.round(1.3 * wave(x + phase * 16 / 3, 16));
  return depth < 0 ? "." : depth === 0 ? "c" : depth < 7 ? "b" : "B";
};
const clover = (squeeze: number) =>
  outlined((x, y) => {
    const u = Math.abs(x - 7.5) / squeeze;
    const v = Math.abs(y - 7.5);
    return Math.hypot(u - 2.4, v - 2.4) > 2.6 ? "." : Math.min(u, v) < 1 ? "Y" : "y";
  });
const beetle = (legs: string) =>
  drawn(
    `....kkkkk..... ..kkrrwrrkk... .krrkrrrrrrk.. .krrrrrkrrrkkk kRrkrrrrrrkkwk kRRRRRkRRRkkkk .kkkkkkkkkkkk. ${legs}`,
  );
const flag = (phase: number): Picture => (x, y) =>
  x === 4 ? y === 0 ? "y" : "D" : x > 4 && Math.abs(y - 4 - wave(x + phase, 8) * 0.8) < (15 - x) / 3 ? "r" : ".";
const UP = "......w.w... ......wpwp.. ......wpwp..";
const BACK = "............ ...www...... ....pwwpw...";
const rabbit = (ears: string, legs: string) =>
  outlined(
    drawn(
      `${ears} ......wwww.. ......wwkww. ......wwwwp. ...wwwwwww.. .wwwwwwwe... .wewwwwwe... ..eewwwee... ${legs}`,
      1,
    ),
  );

const TILES: (Picture | null)[] = [
  turf(() => 0),
  soil,
  turf((x) => 15 - x),
  turf((x) => -1 - x),
  (x, y) => y > 4 ? "." : y === 4 || x === 15 ? "D" : y === 0 ? "y" : y === 2 && x % 11 === 2 ? "k" : "s",
  drawn("..w...... .wyw...p. ..w...pyp ..g....p. g.g....g. .gg...gg. ..G....G."),
  (x, y) => Math.hypot(x - 7.5, y - 14) > 7 + wave(x, 5) ? "." : speckle(x, y) < 2 ? "r" : x + y < 19 ? "g" : "G",
  drawn("..l......l.. l.g...l..g.. g.g.l.g.lg.l"),
  ...[0, 1, 2].map(water),
  () => "B",
  ...[1, 0.7, 0.3, 0.7].map(clover),
  ...[beetle("..k...k...k..."), beetle("...k...k...k.."), null, null, flag(0), flag(4), null, null],
  rabbit(UP, "...www.ww..."),
  rabbit(UP, ".www....ww.."),
  rabbit(BACK, "....wwww...."),
  rabbit(BACK, "www......ww."),
];
await save("tiles", 128, 64, (x, y) => TILES[(y >> 4) * 8 + (x >> 4)]?.(x & 15, y & 15));

const PUFFS = [[30, 24, 9], [44, 19, 13], [59, 24, 9], [150, 42, 7], [162, 38, 10], [175, 42, 7], [216, 12, 6], [
  226,
  10,
  8,
]];
await save("clouds", 256, 56, (x, y) => {
  const puff = PUFFS.find(([cx, cy, radius]) => Math.hypot(x - cx, (y - cy) * 1.5) < radius);
  return puff && (y > puff[1] + 3 ? "c" : "w");
});
await save("mountains", 256, 160, (x, y) => {
  const ridge = 4 + Math.min(Math.abs(x - 70), Math.abs(x - 190) + 20, Math.abs(x - 326), x + 86) * 0.7 + wave(x, 16);
  return y < ridge ? "." : y < 17 + 2 * wave(x, 9) ? "c" : (x - 70 + wave(y, 14) * 3 + 120) % 120 < 55 ? "M" : "m";
});
await save(
  "hills",
  256,
  120,
  (x, y) => y > 32 + 8 * wave(x + 40, 128) ? "H" : y > 14 + 9 * wave(x, 256) + 4 * wave(x, 64) ? "h" : ".",
);
