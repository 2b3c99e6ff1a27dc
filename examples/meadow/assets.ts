import { Color, Font, Image, OutlinePainter, Sound, SpriteSheet, TileMap } from "@leveret/engine";

export type Assets = Awaited<ReturnType<typeof loadAssets>>;

/** Each animation's frames, as cells of tiles.png. */
const ANIMATIONS = { clover: [12, 13, 14, 15], beetle: [16, 17], stand: [24], run: [25, 26], jump: [27] };

export async function loadAssets() {
  const map = await TileMap.load(new URL("meadow.tmx", import.meta.url));
  const tiles = await Image.load(new URL("art/tiles.png", import.meta.url), { smoothing: false });
  const sheet = SpriteSheet.fromGrid(tiles, { width: 16, animations: ANIMATIONS });

  const outline = (width: number) => new OutlinePainter({ width, color: Color.parse("#33273b") });
  const title = await Font.default({ size: 88, bold: true, painter: outline(6) });
  const text = await Font.default({ size: 22, bold: true, painter: outline(3) });

  const [jump, thud, clover, music] = await Promise.all([
    Sound.load(new URL("../burrow/sounds/jump.wav", import.meta.url)),
    Sound.load(new URL("../burrow/sounds/dig.wav", import.meta.url)),
    Sound.load(new URL("../burrow/sounds/carrot.wav", import.meta.url)),
    Sound.load(new URL("sounds/music.wav", import.meta.url)),
  ]);
  return { map, sheet, title, text, sounds: { jump, thud, clover, music } };
}
