// A scrolling tiled floor, a nine-slice panel that changes size, and a sub-image.

import { Color, Game, type Graphics, Image, NineSlice, Path, Sprite, TiledSkin } from "@leveret/engine";

const game = await Game.create({ title: "Panels" });
const g = game.graphics;
const load = (path: string) => Image.load(new URL(path, import.meta.url));
const rabbit = await load("../hello/rabbit.png");
const head = rabbit.subImage(22, 0, 32, 36);

const frame = new Image("frame", 48, 48);
const outline = Path.roundedRectangle(3, 3, 42, 42, 14);
g.painter.drawTo(frame);
g.fill(outline, Color.parse("#23304d"));
g.stroke(outline, { width: 4, paint: Color.parse("gold") });
g.painter.finishDrawing();

const floor = new TiledSkin(await load("../burrow/art/soil.png"), 800, 600);
const panel = new NineSlice(frame, 20, 300, 160);
game.world.add(new Sprite(floor), new Sprite(panel), {
  update(delta: number) {
    floor.offsetX += 40 * delta;
    panel.width = 300 + 150 * Math.sin(floor.offsetX / 30);
  },
  render: (g: Graphics) => rabbit.renderSubImage(g, head),
});
await game.run();
