import { assert, assertEquals, assertRejects } from "@std/assert";
import { AssetError, Random, Saves } from "@leveret/engine";
import { dataFolder } from "../../standard/saves/store.ts";
import { filesIn, ROOT, tempFolder } from "../support/files.ts";

const SAMPLE = Deno.readTextFileSync(`${ROOT}tests/standard/samples/save_v1.json`);

Deno.test("a save of format version 1 opens whole, however an editor has saved it", async () => {
  for (const text of [SAMPLE, `\uFEFF${SAMPLE.replaceAll("\n", "\r\n")}`]) {
    using folder = tempFolder({ "a.json": text });
    assertEquals(await new Saves("game", { folder: folder.path, version: 2 }).load("a"), {
      name: "Zoë 🐇",
      levels: [1, 2.5, null],
      won: true,
    });
  }
});

Deno.test("any name is a slot inside the folder, and calls take effect in order with the data of their moment", async () => {
  using folder = tempFolder();
  const saves = new Saves("game", { folder: `${folder.path}/saves` }),
    names = ["../up", "..", "/etc/x", "C:\\x", "Slot", "slot", "con", "é 🐇"];
  assertEquals([await saves.list(), await saves.load("none")], [[], null]);
  for (const name of names) await saves.save(name, { name });
  assertEquals([await saves.list(), filesIn(folder.path, /\/saves\/[^/]+$/).length, filesIn(folder.path).length], [
    names.toSorted(),
    8,
    8,
  ]);
  for (const name of names) assertEquals(await saves.load(name), { name });
  const data = { n: 1 },
    calls = [saves.save("x", { n: 0 }), saves.save("x", data), saves.load("x"), saves.delete("x"), saves.load("x")];
  data.n = 2;
  assertEquals((await Promise.all(calls)).filter((result) => result !== undefined), [{ n: 1 }, null]);
  await assertRejects(() => saves.load(""), RangeError, "not empty");
});

Deno.test("what JSON would lose is refused by its path", async () => {
  using folder = tempFolder();
  const saves = new Saves("game", { folder: folder.path }), loop = {};
  loop.self = loop;
  await assertRejects(() => saves.save("a", { hero: { items: [1, NaN] } }), TypeError, "data.hero.items[1]: it is NaN");
  await assertRejects(() => saves.save("a", { seen: new Set() }), TypeError, "Set");
  await assertRejects(() => saves.save("a", loop), RangeError, "contain themselves");
});

Deno.test("a damaged or newer file is reported, and is never overwritten until it is set aside", async () => {
  for (const text of [SAMPLE.slice(0, 60), "", "{}", SAMPLE, SAMPLE.replace('"version": 1', '"version": 2')]) {
    using folder = tempFolder({ "a.json": text });
    const saves = new Saves("game", { folder: folder.path });
    await assertRejects(() => saves.load("a"), AssetError, "a.json");
    await assertRejects(() => saves.save("a", 1), AssetError, 'setAside("a")');
    const kept = await saves.setAside("a");
    await saves.save("a", 1);
    assertEquals([Deno.readTextFileSync(kept), await saves.load("a"), await saves.list()], [text, 1, ["a"]]);
  }
});

Deno.test("a game migrates its data one version at a time", async () => {
  using folder = tempFolder();
  await new Saves("game", { folder: folder.path }).save("a", []);
  assertEquals(
    await new Saves("game", { folder: folder.path, version: 3, migrate: (data, from) => [...data, from] }).load("a"),
    [1, 2],
  );
  await assertRejects(() => new Saves("game", { folder: folder.path, version: 2 }).load("a"), AssetError, "migrate");
});

Deno.test("each system has its data folder", () => {
  const env = (name) => ({ HOME: "/h", APPDATA: "R:" })[name];
  assertEquals(["linux", "darwin", "windows"].map((os) => dataFolder(os, env)), [
    "/h/.local/share",
    "/h/Library/Application Support",
    "R:",
  ]);
});

Deno.test("a save survives 100 kills at random moments", async () => {
  using folder = tempFolder();
  const random = new Random(1), saves = new Saves("game", { folder: folder.path });
  for (let i = 0; i < 100; i++) {
    const child = new Deno.Command(Deno.execPath(), {
      args: ["run", "-A", "tests/programs/save_forever.ts", folder.path],
      cwd: ROOT,
      stdout: "piped",
    }).spawn();
    let printed = "";
    for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
      if (printed === "") setTimeout(() => child.kill("SIGKILL"), random.range(0, 25));
      printed += text;
    }
    assertEquals((await child.status).signal, "SIGKILL");
    const { count, filler } = await saves.load("slot");
    assert(count >= Number(printed.trim().split("\n").at(-1)) && filler === `${count % 10}`.repeat(300_000));
  }
});
