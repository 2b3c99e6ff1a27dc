// Reads one file from an HFS+ volume, the file system of SDL's disk image. The volume's catalog is a B-tree, whose leaves
// list every file and folder by the number of its parent and its name. Apple's Technical Note TN1150 has the offsets.

import { Reader } from "./reader.ts";

const SECTOR = 512;
const HEADER_OFFSET = 1024;
const SIGNATURES = ["H+\0\x04", "HX\0\x05"];
const ROOT_FOLDER = 2;
const FOLDER = 1;
const FILE = 2;
const MIN_NODE_SIZE = 512;
const MAX_NAME_LENGTH = 255;
const EXTENTS_IN_FORK = 8;
/** A flag of the file's owner. Such a file keeps its bytes elsewhere. */
const COMPRESSED = 0x20;

/** `path` has forward slashes, and no link in it is followed. */
export function readFromVolume(disk: Reader, path: string): Uint8Array {
  const volume = findVolume(disk);
  const header = volume.part(HEADER_OFFSET, SECTOR);
  const readFork = (fork: Reader) => contentsOf(fork, volume, header.u32(40));
  const catalog = readCatalog(readFork(header.part(272)));

  const names = path.split("/");
  const fileName = names.pop()!;
  const find = (parent: number, name: string, kind: number) => {
    const record = catalog.get(`${parent}/${name}`);
    if (record?.u16(0) !== kind) throw disk.refusal(`it has no "${path}"`);
    return record;
  };
  let folder = ROOT_FOLDER;
  for (const name of names) folder = find(folder, name, FOLDER).u32(8);
  const file = find(folder, fileName, FILE);
  if (file.u8(41) & COMPRESSED) throw disk.refusal(`its "${path}" is compressed by the file system`);
  return readFork(file.part(88)).bytes;
}

/** Looking for its header serves for every kind of partition table, and for none. */
function findVolume(disk: Reader): Reader {
  for (let at = 0; at + HEADER_OFFSET < disk.length; at += SECTOR) {
    if (SIGNATURES.includes(disk.text(at + HEADER_OFFSET, 4))) return disk.part(at);
  }
  throw disk.refusal("its file system is not HFS+");
}

/** A fork gives a size, and the runs of blocks that hold the bytes. */
function contentsOf(fork: Reader, volume: Reader, blockSize: number): Reader {
  const size = fork.u64(0);
  if (size > volume.length) throw volume.damage();
  const bytes = new Uint8Array(size);
  let filled = 0;
  for (const extent of fork.records(16, EXTENTS_IN_FORK, 8)) {
    const length = Math.min(extent.u32(4) * blockSize, size - filled);
    bytes.set(volume.part(extent.u32(0) * blockSize, length).bytes, filled);
    filled += length;
  }
  if (filled < size) throw volume.refusal(`it is damaged, or has a file in more than ${EXTENTS_IN_FORK} pieces`);
  return new Reader(bytes, volume.source, "big");
}

/** The records by "parent/name". */
function readCatalog(tree: Reader): Map<string, Reader> {
  const nodeSize = tree.u16(32);
  if (nodeSize < MIN_NODE_SIZE) throw tree.damage();
  const utf16 = new TextDecoder("utf-16be");
  const records = new Map<string, Reader>();
  const visited = new Set<number>();

  let leaf = tree.u32(24);
  while (leaf !== 0) {
    if (visited.has(leaf)) throw tree.damage();
    visited.add(leaf);
    const node = tree.part(leaf * nodeSize, nodeSize);
    for (let i = 1; i <= node.u16(10); i++) {
      // The offsets of a node's records are at its end, backwards.
      const key = node.part(node.u16(nodeSize - 2 * i));
      if (key.u16(6) > MAX_NAME_LENGTH) throw tree.damage();
      const name = utf16.decode(key.part(8, 2 * key.u16(6)).bytes);
      records.set(`${key.u32(2)}/${name}`, key.part(2 + key.u16(0)));
    }
    leaf = node.u32(0);
  }
  return records;
}
