// What a beginner gets wrong. `deno run` checks no types, so the engine has to say it.

import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as engine from "@leveret/engine";
import { assertScreenshot } from "@leveret/engine/testing";
import { headless, RED, solid } from "./support/drawing.ts";
import { ROOT } from "./support/files.ts";
import { warningsOf } from "./support/warnings.ts";

const { AnimatedSprite, Animation, Background, Blur, Color, Easing, Emitter, Font, Game, Image, Path } = engine;
const { Recording, Shader, Sound, Sprite, SpriteSheet, TileMap, Typeface, UnicodeRenderer, World } = engine;

const RABBIT = `${ROOT}examples/hello/rabbit.png`;

Deno.test("each member of what a loader will give says that await is missing", async () => {
  using game = await headless(4);
  const sheet = { frames: [{ frame: { x: 0, y: 0, w: 1, h: 1 } }], meta: { image: RABBIT } };
  const loads = {
    "Game.create": () => Game.create({ headless: true }),
    "Image.load": () => Image.load(RABBIT),
    "Font.load": () => Font.load("Serif"),
    "Font.default": () => Font.default(),
    "Typeface.default": () => Typeface.default(),
    "UnicodeRenderer.load": () => UnicodeRenderer.load("Serif"),
    "Sound.load": () => Sound.load(`${ROOT}tests/standard/sounds/tone.wav`),
    "SpriteSheet.load": () => SpriteSheet.load(new TextEncoder().encode(JSON.stringify(sheet))),
    "TileMap.load": () => TileMap.load(`${ROOT}examples/meadow/meadow.tmx`),
    "Recording.load": () => Recording.load(`${ROOT}tests/standard/samples/recording_v1.json`),
    "Shader.compile": () => Shader.compile(game.graphics, "fn shade(pixel: Pixel) -> vec4f { return pixel.color; }"),
  };
  const api = Deno.readTextFileSync(`${ROOT}tests/api.txt`);
  for (const [name, load] of Object.entries(loads)) {
    const promise = load();
    const members = [...api.matchAll(new RegExp(`^${name.split(".")[0]}: (?:readonly |get |async )?(\\w+)[(:]`, "gm"))]
      .map(([, member]) => member).filter((member) => !["constructor", "toString"].includes(member));
    assert(members.length > 1);
    for (const member of members) {
      assertThrows(() => promise[member], TypeError, `${name} gives a Promise; write "await"`);
    }
    (await promise).destroy?.();
  }
});

Deno.test("a value of the wrong class is named, with the remedy", async () => {
  using game = await headless(4);
  const image = solid(RED);
  const later = Promise.resolve(image);
  const drawing = (render) => (world) => world.add({ render });
  const mistakes = [
    [(world) => world.background = Color.WHITE, "new Background"],
    [(world) => world.background = image, "new Background"],
    [(world) => world.background.fill = "red", "Color.parse"],
    [(world) => world.camera = { x: 1, y: 2 }, "must be a Camera"],
    [(world) => world.camera.follow(later), "await"],
    [(world) => world.tween({ x: 0 }, { x: 1 }, 1, Easing.quad), "Easing.quad.out"],
    [(world) => world.tween({ x: 0 }, { x: 1 }, 1, "linear"), "must be a function"],
    [(world) => world.tween(5, 1, 1), "{ x: 10 }"],
    [(world) => world.after(1, undefined), "() =>"],
    [(world) => world.add(Object.assign(new Sprite(image), { skin: later })), "await"],
    [(world) => world.add(Object.assign(new Sprite(image), { color: "red", opacity: 0.5 })), "Color.parse"],
    [() => new Sprite("hero.png"), "Image.load"],
    [() => new Sprite(image).addChild(image), "new Sprite"],
    [() => new Sprite(image, { geometry: Path.circle(0, 0, 1) }).geometry, "new Geometry"],
    [() => new AnimatedSprite(later), "await"],
    [() => new AnimatedSprite(image), "SpriteSheet.fromGrid"],
    [() => new Animation([later]), "await"],
    [() => new Emitter(later), "await"],
    [() => new Background(later), "await"],
    [(world) => world.layers.get("").effects = [later], "await"],
    [(world) => world.layers.get("").effects = new Blur(), "[ ]"],
    [(world) => world.layers.get("").effects = [Blur], "the function Blur"],
    [drawing((g) => g.draw(later, { x: 0, y: 0 })), "await"],
    [drawing((g) => g.draw(image, 3, 4)), "{ x, y }"],
    [drawing((g) => g.transform([1, 0, 0, 1, 0, 0])), "Matrix"],
    [() => game.graphics.painter.copy(later, "copy"), "await"],
    [() => engine.teleport({ x: 0, y: 0 }, 1, 1), "a Sprite"],
  ];
  for (const [mistake, remedy] of mistakes) {
    game.world = new World();
    assertThrows(() => (mistake(game.world), game.step()), Error, remedy);
  }
  await assertRejects(() => Shader.compile(game, ""), TypeError, "game.graphics");
  await assertRejects(() => assertScreenshot(later, "x.png"), TypeError, "await");
});

Deno.test("what must keep working warns once", async () => {
  using game = await headless(4);
  const { world } = game;
  const twice = (action) => warningsOf(() => (action(), action()));
  const says = (warnings, text) => assertEquals(warnings.map((each) => each.includes(text)), [true]);
  world.add(new Sprite(solid(RED)));

  says(await twice(() => assertEquals(world.layers.get("hud").reference, "")), "layers.add");
  says(await twice(() => assertEquals(String(new Color(255, 128, 0)), "#ffff00")), "divide by 255");
  world.layers.get("").sortKey = "depth";
  says(await twice(() => game.step()), '"depth"');
  says(await twice(() => world.tween(new Color(0, 0, 0), { red: 1 }, 0) && game.step()), "read-only");
});

Deno.test("overshoot, CSS and a key that only some members have do not warn", async () => {
  const program = `
    import { Color, Game, Image, Sprite } from "@leveret/engine";
    using game = await Game.create({ headless: true, width: 4, height: 4 });
    Color.BLACK.mix(Color.WHITE, 9), new Color(1.3, 0, 0), Color.parse("rgb(900 0 0)");
    game.world.add({ render() {} }, new Sprite(new Image("", 1, 1), { opacity: 5 }));
    game.world.layers.get("").sortKey = "y";
    game.step();`;
  assertEquals(await stderrOf(program), "");
});

Deno.test("a game that is run without await says so as it is destroyed", async () => {
  const start = `import { Game } from "@leveret/engine"; using game = await Game.create({ headless: true });`;
  assert((await stderrOf(`${start} game.run();`)).includes('put "await" before game.run()'));
  assertEquals(await stderrOf(`${start} setTimeout(() => game.quit()); await game.run();`), "");
});

async function stderrOf(program: string) {
  const args = ["eval", "--quiet", "--ext=ts", program];
  const { stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: ROOT }).output();
  return new TextDecoder().decode(stderr);
}
