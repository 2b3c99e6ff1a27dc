import type { DatedStore, Store } from "./store.ts";

/**
 * Shows the files of two stores as one. Writes go to `front`. An older build of the game knows only `back`, and a player
 * may go to and fro between builds. So a file that is in `back` is kept up to date, if `mayWriteBack`, and of two files
 * of one name, the later counts.
 *
 * The earlier file is the first to leave. A failure or a crash in between then uncovers nothing.
 */
export function layeredStore(front: DatedStore, back: DatedStore, mayWriteBack: boolean): Store {
  /** The stores that hold a file, the one that counts last. */
  const holdersOf = async (name: string): Promise<Store[]> => {
    const backTime = await back.modified(name);
    if (backTime === null) return [front];
    const frontTime = await front.modified(name);
    if (frontTime === null) return [back];
    const isBackLater = backTime > frontTime;
    if (!isBackLater) return [back, front];
    // Copying the folders to another disk can put equal files in either order.
    return await areEqual(front, back, name) ? [back, front] : [front, back];
  };
  const latest = async (name: string) => (await holdersOf(name)).at(-1)!;
  /** The file in `back` may be the copy just made, or one that a wrong clock has dated in the future. */
  const putFrontLast = async (name: string) => {
    const backTime = await back.modified(name) ?? 0;
    const frontTime = await front.modified(name) ?? 0;
    if (backTime > frontTime) await front.setModified(name, backTime + 1);
  };

  return {
    location: front.location,
    find: async (name) => (await latest(name)).find(name),
    read: async (name) => (await latest(name)).read(name),
    readStart: async (name, length) => (await latest(name)).readStart(name, length),
    list: async () => [...new Set([...await front.list(), ...await back.list()])],
    async write(name, bytes) {
      const holders = await holdersOf(name);
      // The older build may never have seen the progress in this file.
      if (holders[0] === front && holders[1] === back) await front.rename(name, `${name}.${Date.now()}.old`);
      await front.write(name, bytes);
      if (!holders.includes(back)) return;
      // The save is made, whatever becomes of the copy.
      if (mayWriteBack) await back.write(name, bytes).catch(() => {});
      await putFrontLast(name).catch(() => {});
    },
    async remove(name) {
      for (const store of await holdersOf(name)) await store.remove(name);
    },
    async rename(name, newName) {
      let path: string | null = null;
      for (const store of await holdersOf(name)) path = await store.rename(name, newName) ?? path;
      return path;
    },
  };
}

/** False if either file cannot be read. */
async function areEqual(one: Store, other: Store, name: string): Promise<boolean> {
  const [bytes, otherBytes] = await Promise.all([one, other].map((store) => store.read(name).catch(() => null)));
  if (!bytes || !otherBytes || bytes.length !== otherBytes.length) return false;
  return bytes.every((byte, i) => byte === otherBytes[i]);
}
