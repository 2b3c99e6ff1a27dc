// Text in many scripts, as far as fonts for them are installed. Move the mouse to change the width, and turn the wheel
// to zoom. On Debian: apt install fonts-noto-core fonts-noto-cjk fonts-noto-color-emoji

import {
  Background,
  Color,
  Font,
  Game,
  GradientPainter,
  type Graphics,
  OutlinePainter,
  ShadowPainter,
  TextSkin,
  TextSprite,
} from "@leveret/engine";

const game = await Game.create({ title: "Text", width: 960, height: 600 });
const { world, input } = game;
const color = Color.parse;
world.background = new Background(color("#1d2433"));

// Fonts that are not installed are skipped.
const LINUX_FONTS = [
  "Noto Sans Arabic",
  "Noto Sans Hebrew",
  "Noto Sans Devanagari",
  "Noto Sans Thai",
  "Noto Sans CJK SC",
  "Noto Color Emoji",
];
const WINDOWS_FONTS = ["Segoe UI", "Nirmala UI", "Leelawadee UI", "Microsoft YaHei", "Segoe UI Emoji"];
const MAC_FONTS = [
  "Geeza Pro",
  "Arial Hebrew",
  "Kohinoor Devanagari",
  "Thonburi",
  "Hiragino Sans GB",
  "Apple Color Emoji",
];
const fallbacks = [...LINUX_FONTS, ...WINDOWS_FONTS, ...MAC_FONTS, "DejaVu Sans"];
const body = await Font.default({ size: 21, fallbacks });
body.spacing = 1.2;

const fill = new GradientPainter(color("#fff3b0"), color("#ff8a3d"));
const outline = new OutlinePainter({ width: 3, color: color("#5a1d0a") }, fill);
const painter = new ShadowPainter({ x: 0, y: 7, blur: 5 }, outline);
const heading = await Font.default({ size: 64, bold: true, painter });
world.add(new TextSprite(heading, "Every script", { y: -235 }));

const blocks = [
  new TextSkin(
    body,
    "A young hare is a leveret. It is born with fur and open eyes, and finds its feet on the first day.",
  ),
  new TextSkin(body, "يقفز الأرنب الصغير فوق العشب 25 مرة، ثم ينام في ضوء القمر.", { align: "right" }),
  new TextSkin(body, "छोटा ख़रगोश हरी घास पर कूदता है और चाँदनी में विश्राम करता है।"),
  new TextSkin(body, "הארנבת הקטנה (Leveret) קופצת על הדשא וישנה לאור הירח.", { align: "right" }),
  new TextSkin(body, "กระต่ายน้อยกระโดดบนสนามหญ้าสีเขียวแล้วนอนหลับใต้แสงจันทร์อย่างมีความสุข"),
  new TextSkin(body, "小兔子在绿色的草地上跳来跳去，然后在月光下安静地睡着了。"),
  new TextSkin(body, "Зайчонок, λαγουδάκι, levraut: café, naïve, Ǻ, office."),
  new TextSkin(body, "Carrots 🥕🥕 for 🐇, a family 👨‍👩‍👧, a wave 👋🏽 and a flag 🇪🇺", { align: "center" }),
];

world.add({
  update() {
    const zoom = world.camera.zoom * 1.2 ** -input.wheel.y;
    world.camera.zoom = Math.min(40, Math.max(0.5, zoom));

    const width = Math.min(400, Math.max(240, 400 - input.pointer.x / 6));
    for (const block of blocks) block.wrapWidth = width;
  },
  render(g: Graphics) {
    for (const [i, block] of blocks.entries()) {
      const column = i % 2;
      const row = Math.floor(i / 2);
      g.draw(block, { x: -230 + column * 460, y: -115 + row * 110 });
    }
  },
});
await game.run();
