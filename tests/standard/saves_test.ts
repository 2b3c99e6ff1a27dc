import { assert, assertEquals, assertMatch, assertRejects, assertThrows } from "@std/assert";
import { AssetError, Random, Saves } from "@leveret/engine";
import { dataFolder } from "../../standard/saves/store.ts";
import { filesIn, ROOT, runDeno, tempFolder } from "../support/files.ts";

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
  const saves = new Saves("game", { folder: `${folder.path}/saves` });
  const names = ["../up", "..", "/etc/x", "C:\\x", "Slot", "slot", "con", "é 🐇"];
  assertEquals([await saves.list(), await saves.load("none")], [[], null]);
  for (const name of names) await saves.save(name, { name });
  assertEquals([await saves.list(), filesIn(folder.path, /\/saves\/[^/]+$/).length, filesIn(folder.path).length], [
    names.toSorted(),
    8,
    8,
  ]);
  for (const name of names) assertEquals(await saves.load(name), { name });
  const data = { n: 1 };
  const calls = [saves.save("x", { n: 0 }), saves.save("x", data), saves.load("x"), saves.delete("x"), saves.load("x")];
  data.n = 2;
  assertEquals((await Promise.all(calls)).filter((result) => result !== undefined), [{ n: 1 }, null]);
});

const AWKWARD_NAMES = [
  ...["", " ", "~", "\0", "\ud800", "\udc00", "\ufffd", "\u00e9", "e\u0301", "a".repeat(200), "a".repeat(201)],
  ...["я".repeat(40), "Я".repeat(40), `${"A".repeat(300)}1`, `${"A".repeat(300)}2`, '"slot": "\\'.repeat(3000)],
];

Deno.test("any text names a slot or a game, in a file name that every file system keeps apart", async () => {
  using folder = tempFolder();
  const saves = new Saves("game", { folder: folder.path });
  for (const [i, name] of AWKWARD_NAMES.entries()) await saves.save(name, { slot: "other", i });
  assertEquals(await saves.list(), AWKWARD_NAMES.toSorted());
  for (const path of filesIn(folder.path)) assertMatch(path.slice(folder.path.length), /^\/[a-z0-9%~_-]{1,200}\.json$/);
  for (const [i, name] of AWKWARD_NAMES.entries()) {
    assertEquals((await saves.load(name)).i, i);
    await (i % 2 === 0 ? saves.delete(name) : saves.setAside(name));
  }
  assertEquals(await saves.list(), []);
  assertEquals(new Set(AWKWARD_NAMES.map((name) => new Saves(name).location)).size, AWKWARD_NAMES.length);
  await assertRejects(() => saves.load(Promise.resolve("a")), TypeError, "await");
  assertThrows(() => new Saves("game", { folder: Promise.resolve("a") }), TypeError, "await");
});

Deno.test("saves are found under the file names that they have been given", async () => {
  const longSample = Deno.readTextFileSync(`${ROOT}tests/standard/samples/save_v1_long_name.json`);
  const files = {
    "%53lot%201.json": "Slot 1",
    "%63on.json": "con",
    "%c3%a9%f0%9f%90%87.json": "é🐇",
    [`${"a".repeat(200)}.json`]: "a".repeat(200),
    "chapter2~e0a9fa4f9e082156646439c1420af904.json": JSON.parse(longSample).slot,
  };
  using folder = tempFolder();
  const saves = new Saves("game", { folder: folder.path, version: 2, migrate: (data) => data });
  for (const [file, slot] of Object.entries(files)) {
    folder.write(file, file.includes("~") ? longSample : SAMPLE);
    assert(await saves.load(slot), file);
  }
  assertEquals(await saves.list(), Object.values(files).sort());
});

Deno.test("a file of 900 MiB is listed, refused and set aside, unread", async () => {
  for (const slot of ["a", "я".repeat(40)]) {
    using folder = tempFolder();
    const saves = new Saves("game", { folder: folder.path });
    await saves.save(slot, 1);
    Deno.truncateSync(filesIn(folder.path)[0], 900 * 2 ** 20);
    assertEquals(await saves.list(), [slot]);
    await assertRejects(() => saves.load(slot), AssetError, "limit of 512 MiB");
    await assertRejects(() => saves.save(slot, 2), AssetError, "setAside(");
    assertEquals(Deno.statSync(await saves.setAside(slot)).size, 900 * 2 ** 20);
    assertEquals([await saves.load(slot), await saves.setAside(slot)], [null, null]);
  }
});

Deno.test("the deepest data that can be saved load again", async () => {
  using folder = tempFolder();
  const saves = new Saves("game", { folder: folder.path });
  const nested = (depth) => JSON.parse("[".repeat(depth) + "]".repeat(depth));
  await saves.save("a", nested(255));
  assertEquals(await saves.load("a"), nested(255));
  await assertRejects(() => saves.save("a", nested(256)), RangeError, "nest more than");
});

Deno.test("in local storage too, any text names a slot, and a slot that fills it can be set aside", async () => {
  using folder = tempFolder({
    "main.js": `import { Saves } from "${new URL("../../standard/saves/saves.ts", import.meta.url)}";
      localStorage.clear();
      const { Deno } = globalThis;
      delete globalThis.Deno;
      const saves = new Saves("я".repeat(40));
      globalThis.Deno = Deno;
      for (const name of ${JSON.stringify(AWKWARD_NAMES)}) await saves.save(name, name);
      const names = await saves.list();
      const loaded = await Promise.all(names.map((name) => saves.load(name)));
      await saves.save("big", "x".repeat(6e6));
      let full;
      for (let i = 0; i < 20 && !full; i++) full = await saves.save(\`\${i}\`, "x".repeat(1e6)).catch(String);
      await saves.setAside("big");
      const big = await saves.load("big");
      Object.defineProperty(globalThis, "localStorage", { get() { throw new DOMException("Denied", "SecurityError"); } });
      const blocked = [await saves.load("0"), await saves.list(), await saves.save("0", 1).catch(String)];
      console.log(JSON.stringify({ names, loaded, full, big, blocked }));`,
  });
  const { out, err } = await runDeno(["run", "-A", "--no-config", "--no-check", `${folder.path}/main.js`], {
    env: { DENO_DIR: `${folder.path}/deno` },
  });
  assert(out, err);
  const { names, loaded, full, big, blocked } = JSON.parse(out);
  assertEquals([names, loaded, big], [AWKWARD_NAMES.toSorted(), AWKWARD_NAMES.toSorted(), null]);
  assertMatch(full, /save less or delete a slot/);
  assertEquals(blocked.slice(0, 2), [null, []]);
  assertMatch(blocked[2], /blocks this page's storage/);
});

Deno.test("what JSON would lose is refused by its path", async () => {
  using folder = tempFolder();
  const saves = new Saves("game", { folder: folder.path });
  const loop = {};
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
  const random = new Random(1);
  const saves = new Saves("game", { folder: folder.path });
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
    // Windows has no signals.
    assertEquals((await child.status).signal, Deno.build.os === "windows" ? null : "SIGKILL");
    const { count, filler } = await saves.load("slot");
    assert(count >= Number(printed.trim().split("\n").at(-1)) && filler === `${count % 10}`.repeat(300_000));
  }
});
