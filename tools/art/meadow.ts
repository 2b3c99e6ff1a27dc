// Meadow's pixel art. Each picture is a function from a pixel to a letter of the palette.

import { encodePng } from "@leveret/engine";

type Picture = (x: number, y: number) => string | undefined;

const TILE_SIZE = 16;
const TILES_PER_ROW = 8;

const PALETTE: Record<string, number> = {
  ...{ k: 0x33273b, w: 0xffffff, e: 0xd9d3e3, p: 0xf59db1, r: 0xdb4b3f, R: 0x9e2f35, y: 0xffd75e, Y: 0xd99a2b },
  ...{ l: 0xa8e05a, g: 0x62b447, G: 0x357f47, d: 0x96603d, D: 0x764830, s: 0xb98453, b: 0x4aa3df, B: 0x3884c9 },
  ...{ c: 0xe3f5fc, m: 0x8fb6dc, M: 0x7fa6d2, h: 0x86c98b, H: 0x73b984 },
};

async function save(name: string, width: number, height: number, picture: Picture): Promise<void> {
  const pixels = new ImageData(width, height);
  for (let i = 0; i < width * height; i++) {
    const rgb = PALETTE[picture(i % width, Math.floor(i / width)) ?? ""];
    if (!rgb) continue;
    const red = rgb >> 16;
    const green = (rgb >> 8) & 255;
    const blue = rgb & 255;
    pixels.data.set([red, green, blue, 255], i * 4);
  }
  await Deno.writeFile(new URL(`../../examples/meadow/art/${name}.png`, import.meta.url), encodePng(pixels));
}

/** Rows of letters that stand on the bottom of a tile. */
function drawn(text: string, lift = 0): Picture {
  const rows = text.trim().split(/\s+/);
  const left = (TILE_SIZE - rows[0].length) >> 1;
  const top = TILE_SIZE - rows.length - lift;
  return (x, y) => rows[y - top]?.[x - left];
}

function outlined(picture: Picture): Picture {
  const isSet = (x: number, y: number) => (picture(x, y) ?? ".") !== ".";
  return (x, y) => {
    if (isSet(x, y)) return picture(x, y);
    const touches = isSet(x - 1, y) || isSet(x + 1, y) || isSet(x, y - 1) || isSet(x, y + 1);
    return touches ? "k" : ".";
  };
}

const speckle = (x: number, y: number) => (x * x * 7 + y * y * 13 + x * y * 5 + x * 3) % 29;
const wave = (x: number, period: number) => Math.sin(x * 2 * Math.PI / period);

const soil: Picture = (x, y) => {
  if (speckle(x >> 1, y) < 2) return "D";
  return speckle(x, y) === 9 ? "s" : "d";
};

const turf = (surface: (x: number) => number): Picture => (x, y) => {
  const depth = y - surface(x);
  const fringe = 4 + speckle(x, 1) % 2;
  if (depth < 0) return ".";
  if (depth < 2) return "l";
  if (depth < fringe) return "g";
  return depth === fringe ? "G" : soil(x, y);
};

const plank: Picture = (x, y) => {
  if (y > 4) return ".";
  if (y === 4 || x === 15) return "D";
  if (y === 0) return "y";
  const isNail = y === 2 && x % 11 === 2;
  return isNail ? "k" : "s";
};

const bush: Picture = (x, y) => {
  if (Math.hypot(x - 7.5, y - 14) > 7 + wave(x, 5)) return ".";
  if (speckle(x, y) < 2) return "r";
  return x + y < 19 ? "g" : "G";
};

const water = (phase: number): Picture => (x, y) => {
  const depth = y - 3 - Math.round(1.3 * wave(x + phase * 16 / 3, 16));
  if (depth < 0) return ".";
  if (depth === 0) return "c";
  return depth < 7 ? "b" : "B";
};

const clover = (squeeze: number) =>
  outlined((x, y) => {
    const u = Math.abs(x - 7.5) / squeeze;
    const v = Math.abs(y - 7.5);
    if (Math.hypot(u - 2.4, v - 2.4) > 2.6) return ".";
    return Math.min(u, v) < 1 ? "Y" : "y";
  });

const beetle = (legs: string) =>
  drawn(
    `....kkkkk..... ..kkrrwrrkk... .krrkrrrrrrk.. .krrrrrkrrrkkk kRrkrrrrrrkkwk kRRRRRkRRRkkkk .kkkkkkkkkkkk. ${legs}`,
  );

const flag = (phase: number): Picture => (x, y) => {
  const poleX = 4;
  if (x === poleX) return y === 0 ? "y" : "D";
  const isCloth = x > poleX && Math.abs(y - 4 - wave(x + phase, 8) * 0.8) < (15 - x) / 3;
  return isCloth ? "r" : ".";
};

const EARS_UP = "......w.w... ......wpwp.. ......wpwp..";
const EARS_BACK = "............ ...www...... ....pwwpw...";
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
  plank,
  drawn("..w...... .wyw...p. ..w...pyp ..g....p. g.g....g. .gg...gg. ..G....G."),
  bush,
  drawn("..l......l.. l.g...l..g.. g.g.l.g.lg.l"),
  ...[0, 1, 2].map(water),
  () => "B",
  ...[1, 0.7, 0.3, 0.7].map(clover),
  ...[beetle("..k...k...k..."), beetle("...k...k...k.."), null, null, flag(0), flag(4), null, null],
  rabbit(EARS_UP, "...www.ww..."),
  rabbit(EARS_UP, ".www....ww.."),
  rabbit(EARS_BACK, "....wwww...."),
  rabbit(EARS_BACK, "www......ww."),
];
await save("tiles", 128, 64, (x, y) => {
  const column = Math.floor(x / TILE_SIZE);
  const row = Math.floor(y / TILE_SIZE);
  return TILES[row * TILES_PER_ROW + column]?.(x % TILE_SIZE, y % TILE_SIZE);
});

/** The x, y and radius of each. */
const PUFFS = [
  [30, 24, 9],
  [44, 19, 13],
  [59, 24, 9],
  [150, 42, 7],
  [162, 38, 10],
  [175, 42, 7],
  [216, 12, 6],
  [226, 10, 8],
];
await save("clouds", 256, 56, (x, y) => {
  const puff = PUFFS.find(([cx, cy, radius]) => Math.hypot(x - cx, (y - cy) * 1.5) < radius);
  if (!puff) return ".";
  const [, centerY] = puff;
  return y > centerY + 3 ? "c" : "w";
});

await save("mountains", 256, 160, (x, y) => {
  const ridge = 4 + Math.min(Math.abs(x - 70), Math.abs(x - 190) + 20, Math.abs(x - 326), x + 86) * 0.7 + wave(x, 16);
  if (y < ridge) return ".";
  const snowLine = 17 + 2 * wave(x, 9);
  if (y < snowLine) return "c";
  const isShaded = (x - 70 + wave(y, 14) * 3 + 120) % 120 < 55;
  return isShaded ? "M" : "m";
});

await save("hills", 256, 120, (x, y) => {
  const nearRidge = 32 + 8 * wave(x + 40, 128);
  const farRidge = 14 + 9 * wave(x, 256) + 4 * wave(x, 64);
  if (y > nearRidge) return "H";
  return y > farRidge ? "h" : ".";
});
