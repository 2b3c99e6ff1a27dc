import type { Store } from "./store.ts";

/**
 * Shows the files of two stores as one. Writes go to `front`, and a file there hides the one of its name in `back`.
 *
 * A file leaves `back` before it leaves `front`. A failure or a crash in between then uncovers nothing.
 */
export function layeredStore(front: Store, back: Store): Store {
  const holds = async (store: Store, name: string) => (await store.list()).includes(name);
  return {
    location: front.location,
    write: front.write,
    read: async (name) => await front.read(name) ?? await back.read(name),
    readStart: async (name, length) => await front.readStart(name, length) ?? await back.readStart(name, length),
    list: async () => [...new Set([...await front.list(), ...await back.list()])],
    async find(name) {
      // If a folder cannot be listed, reading the file reports it.
      const isBehind = await holds(back, name).catch(() => false) && !await holds(front, name).catch(() => true);
      return (isBehind ? back : front).find(name);
    },
    async remove(name) {
      // The program may have no permission to write in `back`, and needs none while the file is not there.
      if (await holds(back, name)) await back.remove(name);
      await front.remove(name);
    },
    async rename(name, newName) {
      const behind = await holds(back, name) ? await back.rename(name, newName) : null;
      return await front.rename(name, newName) ?? behind;
    },
  };
}
