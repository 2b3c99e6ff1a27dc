import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { AssetError, Random, Saves } from "@leveret/engine";
import { toFileName } from "../../standard/saves/file_names.ts";
import { toFolderName } from "../../standard/saves/folder_name.ts";
import { dataFolder, gameFolder } from "../../standard/saves/store.ts";
import { filesIn, ROOT, runDeno, tempFolder } from "../support/files.ts";

/** A data folder as version 0.1.0 wrote it. Each of these games has each of these slots, holding both names. */
const RELEASED = JSON.parse(Deno.readTextFileSync(`${ROOT}tests/standard/samples/data_folder_0.1.0.json`));
const GAMES = ["My Game", "my game", "my-game", "Zoë: Part 2?", "con"];
const SLOTS = ["Slot 1", "a", "é"];

/** Makes a copy of that the user's data folder, until its scope ends. */
function releasedData() {
  const home = tempFolder();
  const env = { HOME: home.path, APPDATA: home.path, XDG_DATA_HOME: home.path };
  const before = Object.keys(env).map((name) => [name, Deno.env.get(name)]);
  for (const [name, value] of Object.entries(env)) Deno.env.set(name, value);
  const path = dataFolder(Deno.build.os, (name) => env[name]);
  for (const [name, text] of Object.entries(RELEASED)) home.write(`${path.slice(home.path.length)}/${name}`, text);
  return {
    path,
    escaped: `${path}/%4dy%20%47ame`,
    [Symbol.dispose]() {
      for (const [name, value] of before) value === undefined ? Deno.env.delete(name) : Deno.env.set(name, value);
      home[Symbol.dispose]();
    },
  };
}

/** Makes a function of Deno's fail as it does on Windows, so many times, for the paths that hold `part`. */
function hold(call: string, part: string, times: number, error = new Deno.errors.PermissionDenied("Access is denied")) {
  const real = Deno[call];
  Deno[call] = (...args) => String(args).includes(part) && times-- > 0 ? Promise.reject(error) : real(...args);
  return { [Symbol.dispose]: () => Deno[call] = real };
}

Deno.test("a game's folder keeps its name for good", () => {
  assertEquals(["My Game", "my-game", "Bob's Game 2", "Zoë: Part 2?", "Swarm", "", "con"].map(toFolderName), [
    "My Game",
    "my-game",
    "Bob's Game 2",
    "Zoë Part 2 (8a8be282)",
    "Swarm (3822cb4a)",
    "Game (6bf4c294)",
    "con (465d5263)",
  ]);
});

Deno.test("every system allows a game's folder, and none takes it for another game's", () => {
  const random = new Random(1);
  const pieces = [..."aAbB  ./\\:*?\"<>|%~'(1\0\n\ud800ßſKİıéÉ兎🐇\u202e", "e\u0301", "con", "NUL", "COM¹", "ss"];
  const names = new Set(["My Game", "My game", "My Game.", "My  Game", "Swarm", "swarm", toFolderName("Swarm")]);
  for (const end of "12") names.add("兎".repeat(300) + end).add(`A ${"a".repeat(300)}${end}`);
  while (names.size < 5000) {
    const pick = () => pieces[Math.floor(random.range(0, pieces.length))];
    names.add(Array.from({ length: random.range(0, 5) }, pick).join(""));
  }
  const owners = new Map();
  for (const name of names) {
    const folder = toFolderName(name);
    // deno-lint-ignore no-control-regex
    assert(!/[\0-\x1f<>:"/\\|?*\u202e]|^[ .]|[ .]$|^(con|prn|aux|nul|(com|lpt)[\d¹²³]) *(\.|$)/i.test(folder), folder);
    assert(folder.isWellFormed() && new TextEncoder().encode(folder).length <= 255, folder);
    for (const each of [folder, toFileName("", name)]) {
      const folded = each.normalize("NFKD").toUpperCase().toLowerCase();
      assertEquals(owners.get(folded) ?? name, name);
      owners.set(folded, name);
    }
  }
});

Deno.test("the saves of version 0.1.0 are found, and new ones go in the readable folder", async () => {
  using data = releasedData();
  for (const game of GAMES) {
    assertEquals(await new Saves(game).list(), SLOTS);
    for (const slot of SLOTS) assertEquals(await new Saves(game).load(slot), { game, slot });
  }
  assertEquals(filesIn(data.path).length, Object.keys(RELEASED).length);

  const saves = new Saves("My Game");
  await saves.save("a", 1);
  assertEquals([saves.location, gameFolder("My Game")], [`${data.path}/My Game`, `${data.path}/My Game`]);
  assertEquals(filesIn(saves.location), [`${data.path}/My Game/a.json`]);
  await saves.save("new", 1);
  assertEquals(await new Saves("My Game", { folder: data.escaped }).list(), SLOTS);

  Deno.writeTextFileSync(`${data.escaped}/b.json`, "damaged");
  await assertRejects(() => saves.save("b", 1), AssetError, `${data.escaped}/b.json`);
  assertEquals(await saves.setAside("b"), `${data.escaped}/b.json.2.old`);
});

Deno.test("a player who goes back to a build of version 0.1.0, and returns, loses no progress", async () => {
  using data = releasedData();
  const saves = new Saves("My Game");
  const oldBuild = new Saves("My Game", { folder: data.escaped });
  const backdate = (path) => Deno.utimeSync(path, 1000, 1000);
  await saves.save("a", 1);
  assertEquals(await oldBuild.load("a"), 1);
  backdate(`${saves.location}/a.json`);
  await saves.save("a", 2);
  assertEquals(filesIn(saves.location, /\.old$/), []);

  await saves.save("new", "unseen");
  backdate(`${saves.location}/new.json`);
  await oldBuild.save("new", 3);
  assertEquals(await saves.load("new"), 3);
  await saves.save("new", 4);
  assertEquals([await saves.load("new"), await oldBuild.load("new")], [4, 4]);
  assertEquals(filesIn(saves.location, /\.old$/).map((path) => JSON.parse(Deno.readTextFileSync(path)).data), [
    "unseen",
  ]);

  Deno.utimeSync(`${data.escaped}/a.json`, 1000, new Date("2099-01-01"));
  using _broken = hold("rename", "%47ame", 1, new Error("The disk is read-only"));
  await saves.save("a", 5);
  assertEquals([await saves.load("a"), await oldBuild.load("a")], [5, 2]);
});

Deno.test("with any mix of the two folders, saves act as a map, and all that is set aside is kept", async () => {
  for (let seed = 0; seed < 12; seed++) {
    using _data = releasedData();
    const random = new Random(seed);
    const model = new Map(SLOTS.map((slot) => [slot, { game: "My Game", slot }]));
    const kept = [];
    for (let step = 0; step < 12; step++) {
      const saves = new Saves("My Game");
      const slot = [...SLOTS, "new"][Math.floor(random.range(0, 4))];
      const action = ["save", "save", "delete", "setAside"][Math.floor(random.range(0, 4))];
      const path = await saves[action](slot, step);
      if (action === "setAside") assertEquals(path !== null, model.has(slot));
      if (path) kept.push([path, model.get(slot)]);
      if (action === "save") model.set(slot, step);
      else model.delete(slot);
      assertEquals([await saves.list(), await saves.load(slot)], [[...model.keys()].sort(), model.get(slot) ?? null]);
    }
    for (const [path, value] of kept) assertEquals(JSON.parse(Deno.readTextFileSync(path)).data, value);
  }
});

Deno.test("a deletion that fails half way does not uncover an older save", async () => {
  for (const failing of ["%47ame", "My Game"]) {
    using _data = releasedData();
    const saves = new Saves("My Game");
    await saves.save("a", "newer");
    using _broken = hold("remove", failing, 1, new Error("The disk is gone"));
    await assertRejects(() => saves.delete("a"), Error, "Cannot delete");
    assertEquals(await saves.load("a"), "newer");
  }
});

Deno.test("a program that may use only one of the two folders saves there", async () => {
  using data = releasedData();
  const main = `${data.path}/main.js`;
  Deno.writeTextFileSync(
    main,
    `import { Saves } from "${new URL("../../standard/saves/saves.ts", import.meta.url)}";
    const saves = new Saves("My Game");
    await saves.save("b", 1);
    await saves.delete("c");
    console.log(saves.location, String(await saves.list()));`,
  );
  const readable = `${data.path}/My Game`;
  for (
    const [flags, expected] of [
      [[`--allow-read=${data.escaped}`, `--allow-write=${data.escaped}`], `${data.escaped} Slot 1,a,b,é`],
      [["--allow-read", `--allow-write=${data.escaped}`], `${data.escaped} Slot 1,a,b,é`],
      [[`--allow-read=${readable}`, `--allow-write=${readable}`], `${readable} b`],
      [["--allow-read", `--allow-write=${readable}`], `${readable} Slot 1,a,b,é`],
    ]
  ) {
    const { out, err } = await runDeno(["run", "--no-config", "--allow-env", ...flags, main], {
      env: { DENO_DIR: `${data.path}/deno` },
    });
    assertEquals(out.trim(), expected, err);
  }
});

Deno.test("saves wait for a file that another program holds", async () => {
  using folder = tempFolder();
  const saves = new Saves("game", { folder: folder.path });
  const inUse = new Error("The process cannot access the file (os error 32)");
  for (const error of [undefined, inUse]) {
    using _rename = hold("rename", "a.json", 3, error);
    using _read = hold("readFile", "a.json", 3, error);
    using _remove = hold("remove", "a.json", 3, error);
    await saves.save("a", 1);
    assertEquals(await saves.load("a"), 1);
    await saves.delete("a");
    assertEquals(filesIn(folder.path), []);
  }
});

Deno.test("a file that is never let go gives an error that says so, and stays whole", async () => {
  using folder = tempFolder();
  const open = () => new Saves("game", { folder: folder.path });
  const slots = ["replaced", "moved", "read", "deleted"];
  for (const slot of slots) await open().save(slot, 1);
  {
    using _rename = hold("rename", ".json", Infinity);
    using _read = hold("readFile", "read.json", Infinity);
    using _remove = hold("remove", "deleted.json", Infinity);
    const calls = [open().save("replaced", 2), open().setAside("moved"), open().load("read"), open().delete("deleted")];
    for (const [i, { reason }] of (await Promise.allSettled(calls)).entries()) {
      assertStringIncludes(reason.message, `${slots[i]}.json`);
      assertStringIncludes(reason.message, "close any other program");
    }
  }
  for (const slot of slots) assertEquals(await open().load(slot), 1);
  assertEquals(filesIn(folder.path).length, slots.length);
});
