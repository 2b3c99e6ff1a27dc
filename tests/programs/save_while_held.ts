// For Windows. Saves, loads and deletes while the file is open and shared with nobody, as a virus scanner may have it.

import { Saves } from "../../standard/saves/saves.ts";

const GENERIC_READ = 0x80000000;
const OPEN_EXISTING = 3;
const SHARE_NOTHING = 0;
const SHARE_READING = 1;

const { CreateFileA, CloseHandle } = Deno.dlopen("kernel32.dll", {
  CreateFileA: { parameters: ["buffer", "u32", "u32", "pointer", "u32", "u32", "pointer"], result: "pointer" },
  CloseHandle: { parameters: ["pointer"], result: "i32" },
}).symbols;

const saves = new Saves("My Game");

function hold(sharing: number) {
  const path = new TextEncoder().encode(`${saves.location}/a.json\0`);
  const handle = CreateFileA(path, GENERIC_READ, sharing, null, OPEN_EXISTING, 0, null);
  return () => CloseHandle(handle);
}

await saves.save("a", 1);
setTimeout(hold(SHARE_READING), 150);
await saves.save("a", 2);
setTimeout(hold(SHARE_NOTHING), 150);
const loaded = await saves.load("a");

const letGo = hold(SHARE_READING);
const refusal = await saves.save("a", 3).catch((error) => error.message);
letGo();
const kept = await saves.load("a");

setTimeout(hold(SHARE_READING), 150);
await saves.delete("a");
console.log(JSON.stringify({ location: saves.location, loaded, refusal, kept, slots: await saves.list() }));
