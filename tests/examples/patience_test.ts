import { assert, assertEquals, assertThrows } from "@std/assert";
import { Random, Saves } from "@leveret/engine";
import { DECK, FOUNDATIONS, Klondike, STOCK, WASTE } from "../../examples/patience/rules.ts";
import { startPatience } from "../../examples/patience/start.ts";
import { openBrowser } from "../support/browser.ts";
import { headless } from "../support/drawing.ts";
import { eventually } from "../support/eventually.ts";
import { filesIn, ROOT, tempFolder } from "../support/files.ts";
import { chooseMove } from "../support/patience.ts";
import { cli, host, succeeds } from "../support/projects.ts";

/** A deal that `chooseMove` wins. */
const SEED = 36;
const middleOf = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });

/** Where to press and let go for a move, in the scene. It also runs in the page, so it uses nothing from outside. */
function gestureFor({ klondike, layout, camera }, { from, to, count }) {
  const topEdge = ({ x, y }) => camera.toScene({ x, y: y - 60 });
  if (from === 0 || to === 0) return { press: topEdge(layout.placeOf(0)) };
  const press = topEdge(layout.placesIn(klondike, from).at(-count));
  const [tapped] = klondike.movesOf(klondike.piles[from].at(-count));
  if (count === 1 && tapped?.to === to && to < 6) return { press };
  return { press, release: topEdge(layout.placesIn(klondike, to).at(-1) ?? layout.placeOf(to)) };
}

Deno.test("Patience: columns go down in alternate colours, and foundations up in one suit", () => {
  // In order, the columns end in the K, Q, 10 and 7 of diamonds, the 3 of diamonds, the J of clubs and the 5 of clubs.
  const klondike = new Klondike(DECK, 3);
  assertEquals(klondike.piles.map((cards) => cards.length), [24, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7]);
  const moves = DECK.flatMap((card) => klondike.movesOf(card));
  assertEquals(moves, [{ from: 11, to: 7, count: 1 }, { from: 8, to: 11, count: 1 }]);
  assertThrows(() => klondike.play({ from: 7, to: 6, count: 1 }), Error, "against the rules");

  klondike.play(klondike.stockMove());
  assertEquals(klondike.piles[WASTE], [23, 22, 21]);
  for (let i = 0; i < 7; i++) klondike.play(klondike.stockMove());
  assertEquals(klondike.movesOf(0).map(({ to }) => to), FOUNDATIONS);
  assertEquals(klondike.movesOf(1), []);
  klondike.play(klondike.stockMove());
  assertEquals(klondike.piles[STOCK], DECK.slice(0, 24));
  assertThrows(() => Klondike.restore({ deck: DECK.slice(1), drawCount: 1, moves: [] }), Error, "each card once");
});

Deno.test("Patience: a deal is won with the mouse, by way of an undo, the settings and a resumed save", async () => {
  using folder = tempFolder();
  const saves = new Saves("patience", { folder: folder.path });
  using game = await headless(1000, 760, { seed: SEED, pixelRatio: 0.1 });
  const { input } = game;
  let table = await startPatience(game, saves);
  async function perform({ press, release = press }) {
    input.movePointer(press.x, press.y);
    input.press("MouseLeft");
    input.movePointer(release.x, release.y);
    input.release("MouseLeft");
    await game.advance(18);
  }
  const click = (widget) => perform({ press: middleOf(widget.bounds) });
  const snapshot = () => table.sprites.map(({ x, y, turn }) => [x, y, turn].map(Math.round));
  async function playOne() {
    const move = chooseMove(table.klondike);
    const count = table.klondike.moves.length;
    await perform(gestureFor(table, move));
    assertEquals(table.klondike.moves[count], move);
  }

  await game.advance(40);
  assert(table.isBusy, "The deal takes time");
  await game.advance(120);
  const dealt = snapshot();
  await perform({ press: table.camera.toScene(table.layout.placeOf(6)), release: { x: 5, y: 400 } });
  assertEquals(snapshot(), dealt, "A card that is dropped on nothing goes back");
  await playOne();
  await click(table.menus.undoButton);
  assertEquals([snapshot(), table.klondike.moves], [dealt, []]);

  for (let i = 0; i < 12; i++) await playOne();
  await click(table.menus.settingsButton);
  await click(table.menus.drawChoice);
  await click(table.menus.backChoice);
  const [before, back] = [snapshot(), table.art.back];
  assert(back !== 0);
  await eventually(async () => (await saves.load("progress")).back === back);
  table = await startPatience(game, saves);
  await game.advance(20);
  assertEquals([snapshot(), table.art.back, table.drawCount, table.klondike.drawCount], [before, back, 3, 1]);
  await click(table.menus.undoButton);
  assertEquals(table.klondike.moves.length, 11);

  while (!table.klondike.isSolved) await playOne();
  assert(
    table.klondike.moves.some(({ from, to, count }) => from > WASTE && to > WASTE && count > 2),
    "Runs were dragged",
  );
  await game.advance(500);
  const foundations = FOUNDATIONS.map((pile) => table.klondike.piles[pile]).sort((a, b) => a[0] - b[0]);
  assertEquals(foundations.flat(), DECK);

  input.press("Enter");
  await game.advance(160);
  assertEquals([table.isBusy, table.klondike.moves, table.klondike.drawCount], [false, [], 3]);
  await eventually(async () => (await saves.load("progress")).deal.drawCount === 3);
});

Deno.test("Patience: fingers play on an upright phone in Chromium, and a reload resumes", async () => {
  const sources = filesIn(`${ROOT}examples/patience`).map((
    path,
  ) => [path.split("/").pop(), Deno.readTextFileSync(path)]);
  const files = Object.fromEntries(sources);
  files["main.ts"] = files["main.ts"]
    .replace("title:", `seed: ${SEED}, title:`)
    .replace("await startPatience", "globalThis.table = await startPatience");
  using folder = tempFolder({ ...files, "deno.json": JSON.stringify({ links: [ROOT], lock: false }) });
  await succeeds(cli(["build"], folder.path));
  using server = host(`${folder.path}/dist`, "/");
  await using browser = await openBrowser({ width: 390, height: 780, gpu: "webgl2" });
  // Few pixels keep a software GPU quick.
  await browser.send("Emulation.setDeviceMetricsOverride", {
    width: 390,
    height: 780,
    deviceScaleFactor: 0.3,
    mobile: true,
  });
  await browser.send("Emulation.setTouchEmulationEnabled", { enabled: true });
  await browser.open(server.url);

  const touch = (type, ...touchPoints) => browser.send("Input.dispatchTouchEvent", { type, touchPoints });
  const settled = () =>
    eventually(() => browser.ask("!table.isBusy && table.sprites.every(({ depth }) => depth < 100)"));
  const shows = ({ piles }) => eventually(async () => assertEquals(await browser.ask("table.klondike.piles"), piles));
  await eventually(() => browser.ask("table.timeScale = 8"));
  await settled();
  assertEquals(await browser.ask("[table.layout.width, table.layout.height]"), [390, 780]);
  const centres = await browser.ask("table.sprites.map((sprite) => table.camera.toScene(sprite).x)");
  assert(centres.every((x) => x > 25 && x < 365), "Every card is on the screen");

  const model = new Klondike(new Random(SEED).shuffled(DECK), 1);
  const kinds = new Set();
  while (kinds.size < 2 || model.moves.length < 4) {
    const move = chooseMove(model);
    const { press, release } = await browser.ask(`(${gestureFor})(table, ${JSON.stringify(move)})`);
    await touch("touchStart", press);
    if (release) await touch("touchMove", release);
    await touch("touchEnd");
    kinds.add(release ? "drag" : "tap");
    model.play(move);
    await shows(model);
    await settled();
  }
  await touch("touchStart", middleOf(await browser.ask("table.menus.undoButton.bounds")));
  await touch("touchEnd");
  model.undo();
  await shows(model);

  await browser.ask("globalThis.table = null");
  await browser.open(`${server.url}/?again`);
  await shows(model);
  assertEquals(browser.errors, []);
});
