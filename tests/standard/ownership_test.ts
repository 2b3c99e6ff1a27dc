import { assert, assertAlmostEquals, assertEquals, assertFalse } from "@std/assert";
import { Color, DefaultLayer, Geometry, Random, Sprite, World } from "@leveret/engine";
import { assertPicture, assertPixel, BLACK, frame, headless, RED, solid, WHITE, within } from "../support/drawing.ts";

const skin = solid(WHITE, 2);

/** A layer that is not a DefaultLayer. */
class PlainLayer extends Set {
  visible = true;
  blend = "normal";
  screenSpace = false;
  reference = "plain";
  contains = this.has;
  remove = this.delete;
  render(g) {
    for (const member of this) member.render(g);
  }
}

Deno.test("after any calls, also inside updates, each world updates and draws what a model says, once", async () => {
  using game = await headless(4);
  for (let seed = 0; seed < 60; seed++) {
    const random = new Random(seed);
    const updated = [];
    const drawn = [];
    class Thing extends Sprite {
      update() {
        updated.push(this.id);
      }
      override render(g) {
        drawn.push(this.id);
        super.render(g);
      }
    }
    const sprites = Array.from({ length: 6 }, (_, id) => Object.assign(new Thing(skin), { id }));
    const worlds = [new World(), new World()];
    // The model: for each world, the layer of each added sprite in the order of adding; and each sprite's children.
    const added = [new Map(), new Map()];
    const children = sprites.map(() => []);
    const parentOf = (id) => children.findIndex((list) => list.includes(id));
    const ancestors = (id) => parentOf(id) < 0 ? [] : [parentOf(id), ...ancestors(parentOf(id))];
    const family = (id) => [id, ...children[id].flatMap(family)];
    const orphan = (id) => children[parentOf(id)]?.splice(children[parentOf(id)].indexOf(id), 1);

    const act = () => {
      const w = random.integer(0, 1);
      const id = random.integer(0, 5);
      const other = random.integer(0, 5);
      const choice = random.next();
      if (choice < 0.35) {
        const layer = random.pick(["", "top"]);
        worlds[w].layers.add("top");
        worlds[w].add(layer, sprites[id]);
        if (added[w].get(id) !== layer) added[w].delete(id);
        added[w].set(id, layer);
      } else if (choice < 0.5) {
        worlds[w].remove(sprites[id]);
        added[w].delete(id);
      } else if (choice < 0.54) {
        worlds[w].clear();
        added[w].clear();
      } else if (choice < 0.85) {
        if (family(id).includes(other)) return;
        sprites[other].addChild(sprites[id]);
        orphan(id);
        children[other].push(id);
      } else {
        sprites[id].parent?.removeChild(sprites[id]);
        orphan(id);
      }
    };

    for (let round = 0; round < 25; round++) {
      const several = () => Array.from({ length: random.integer(1, 4) }, act);
      const host = random.pick([null, ...worlds]);
      if (host) {
        host.after(0, several);
        host.update(1);
      } else several();

      worlds.forEach((world, w) => {
        const roots = [...added[w].keys()].filter((id) => !ancestors(id).some((each) => added[w].has(each)));
        const expected = ["", "top"].flatMap((layer) =>
          roots.filter((id) => added[w].get(id) === layer).flatMap(family)
        );
        updated.length = 0;
        drawn.length = 0;
        world.update(1);
        world.render(game.graphics);
        assertEquals(drawn, expected, `seed ${seed}`);
        assertEquals(updated.toSorted(), expected.toSorted(), `seed ${seed}`);
        assertEquals(sprites.map((each) => world.contains(each)), sprites.map(({ id }) => expected.includes(id)));
      });
    }
    game.step(0);
  }
});

Deno.test("an item is picked up and dropped on a static layer, a sorted one and one of the game's own", async () => {
  using game = await headless(16);
  for (
    const layer of [new DefaultLayer("a", { static: true }), new DefaultLayer("b", { sortKey: "y" }), new PlainLayer()]
  ) {
    const world = new World();
    game.world = world;
    const scenery = Array.from({ length: 80 }, () => new Sprite(skin, { x: 99 }));
    const hero = new Sprite(skin, { x: 4 });
    const coin = new Sprite(skin, { y: 4, color: new Color(1, 0, 0) });
    const shows = async (coinX) =>
      assertPicture(
        await frame(game),
        (x, y) => within(x, y, 11, 7, 2, 2) ? WHITE : within(x, y, coinX, 11, 2, 2) ? RED : BLACK,
      );
    world.layers.add(layer);
    world.add(hero, coin, ...scenery);
    await shows(7);
    hero.addChild(coin);
    await shows(11);
    hero.removeChild(coin);
    await shows(7);
    world.remove(coin);
    game.step();
    hero.addChild(coin);
    await shows(11);
  }
});

Deno.test("no child, member, background or world leaves its drawing state to the next", async () => {
  using game = await headless(16);
  const spoil = (g) => {
    g.color = Color.BLACK;
    g.push();
    g.blend = "erase";
    g.translate(50, 0);
    g.clip({ x: 0, y: 0, width: 1, height: 1 });
  };
  const parent = new Sprite(skin, { x: -4 });
  parent.addChild(Object.assign(new Sprite(skin), { render: spoil }));
  parent.addChild(new Sprite(skin, { x: 4 }));
  game.world.render = spoil;
  game.worlds.push(new World());
  game.world.background.fill = Color.TRANSPARENT;
  game.world.background.render = spoil;
  game.world.add({ render: spoil }, parent, new Sprite(skin, { x: 4 }));
  const pixels = await frame(game);
  for (const x of [4, 8, 12]) assertPixel(pixels, x, 8, WHITE);
});

Deno.test("a child collides where it is drawn, under any turned and mirrored ancestors", async () => {
  using game = await headless(4);
  const random = new Random(3);
  for (let i = 0; i < 50; i++) {
    let matrix;
    const corners = [[0, 0], [9, 1], [2, 5]];
    const place = () => ({
      x: random.range(-9, 9),
      y: random.range(-9, 9),
      rotation: random.range(-3, 3),
      scaleX: random.pick([-2, 2]),
      scaleY: random.pick([-2, 2]),
    });
    const root = new Sprite(skin, place());
    const probe = { width: 1, height: 1, render: (g) => matrix = g.matrix };
    const leaf = new Sprite(probe, { ...place(), originX: 3, geometry: new Geometry(corners) });
    root.addChild(new Sprite(skin, place())).addChild(leaf);
    root.render(game.graphics);
    const placed = Geometry.extractVertices(leaf.geometry.shape);
    corners.forEach(([x, y], k) =>
      assertAlmostEquals(matrix.apply({ x, y }).distanceTo({ x: placed[k][0], y: placed[k][1] }), 0, 1e-9)
    );
  }
});

Deno.test("children may be changed while they are drawn", async () => {
  using game = await headless(4);
  const parent = new Sprite(skin);
  const late = new Sprite(skin);
  const first = parent.addChild(
    new Sprite({ width: 1, height: 1, render: () => (parent.removeChild(first), parent.addChild(late)) }),
  );
  game.world.add(parent);
  game.step();
  assert(game.world.contains(late));
  assertFalse(game.world.contains(first));
  assertEquals(parent.children, [late]);
});
