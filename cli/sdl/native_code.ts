// Reads the headers of programs and libraries, without running them: PE for Windows, Mach-O for macOS, ELF for Linux.
// The offsets are those of the 64-bit forms.

import type { Target } from "../targets.ts";
import { Reader } from "./reader.ts";

interface Format {
  readonly system: string;
  readonly signature: RegExp;
  /** Checks the processor, and gives a function that lists the exports. */
  open(file: Reader): () => string[];
}

const FORMATS: Readonly<Record<Target["os"], Format>> = {
  windows: { system: "Windows", signature: /^MZ/, open: openPe },
  darwin: { system: "macOS", signature: /^(\xcf\xfa\xed\xfe|\xca\xfe\xba\xbe)/, open: openMachO },
  linux: { system: "Linux", signature: /^.ELF/, open: openElf },
};

const MAX_SYMBOLS = 2 ** 18;
const MAX_SECTIONS = 256;

/** Throws an AssetError unless the file is code for the target's system and processor. */
export function checkNativeCode(bytes: Uint8Array, target: Target, source: string): void {
  open(bytes, target, source);
}

/** The names that a library exports. It is checked as by `checkNativeCode`. */
export function exportsOf(bytes: Uint8Array, target: Target, source: string): Set<string> {
  return new Set(open(bytes, target, source)());
}

function open(bytes: Uint8Array, { os }: Target, source: string): () => string[] {
  const file = new Reader(bytes, source, "little");
  const format = Object.values(FORMATS).find(({ signature }) => signature.test(file.text(0, 4)));
  if (format === FORMATS[os]) return format.open(file);
  if (format) throw file.refusal(`it is for ${format.system}, not for ${FORMATS[os].system}`);
  if (file.text(0, 24).includes("git-lfs")) throw file.refusal('it is a Git LFS pointer, which "git lfs pull" fills');
  throw file.refusal(`it is no program or library for ${FORMATS[os].system}`);
}

function openPe(file: Reader): () => string[] {
  const x64 = 0x8664;
  const header = file.part(file.u32(0x3c));
  if (header.text(0, 4) !== "PE\0\0") throw file.damage();
  if (header.u16(4) !== x64) throw file.refusal("it is for a 32-bit or an ARM processor, not for x64");

  return () => {
    const optionalHeader = header.part(24, header.u16(20));
    const sections = [...header.records(24 + optionalHeader.length, limited(file, header.u16(6), MAX_SECTIONS), 40)];
    // The tables hold addresses in memory, which the sections map to places in the file.
    const offsetOf = (address: number) => {
      for (const section of sections) {
        const within = address - section.u32(12);
        if (within >= 0 && within < section.u32(16)) return section.u32(20) + within;
      }
      throw file.damage();
    };

    const exportsAddress = optionalHeader.u32(112);
    if (exportsAddress === 0) return [];
    const directory = file.part(offsetOf(exportsAddress), 40);
    const count = limited(file, directory.u32(24), MAX_SYMBOLS);
    if (count === 0) return [];
    const names = file.records(offsetOf(directory.u32(32)), count, 4);
    return Array.from(names, (name) => file.cString(offsetOf(name.u32(0))));
  };
}

function openMachO(whole: Reader): () => string[] {
  const arm64 = 0x0100000c;
  const symbolTable = 2;
  const definedAndExternal = 0x0f;

  // A universal file lists one part for each processor.
  const universal = new Reader(whole.bytes, whole.source, "big");
  const parts = universal.u32(0) === 0xcafebabe ? universal.records(8, universal.u32(4), 20) : undefined;
  const part = parts?.find((each) => each.u32(0) === arm64);
  const file = part ? whole.part(part.u32(8), part.u32(12)) : whole;
  if (file.u32(0) !== 0xfeedfacf || file.u32(4) !== arm64) throw file.refusal("it has no code for Apple silicon");

  return () => {
    let command = file.part(32, file.u32(20));
    while (command.u32(0) !== symbolTable) command = command.part(Math.max(8, command.u32(4)));
    const strings = file.part(command.u32(16), command.u32(20));
    const symbols = [...file.records(command.u32(8), limited(file, command.u32(12), MAX_SYMBOLS), 16)];
    const exported = symbols.filter((symbol) => symbol.u8(4) === definedAndExternal);
    return exported.map((symbol) => strings.cString(symbol.u32(0)).replace(/^_/, ""));
  };
}

function openElf(file: Reader): () => string[] {
  const x64 = 62;
  const dynamicSymbols = 11;
  const symbolSize = 24;
  if (file.u8(4) !== 2 || file.u16(18) !== x64) {
    throw file.refusal("it is for a 32-bit or an ARM processor, not for x64");
  }

  return () => {
    const sections = [...file.records(file.u64(40), limited(file, file.u16(60), MAX_SECTIONS), 64)];
    const table = sections.find((section) => section.u32(4) === dynamicSymbols);
    const stringsSection = table && sections[table.u32(40)];
    if (!stringsSection) return [];
    const strings = file.part(stringsSection.u64(24), stringsSection.u64(32));
    const count = limited(file, Math.floor(table.u64(32) / symbolSize), MAX_SYMBOLS);
    const defined = [...file.records(table.u64(24), count, symbolSize)].filter((symbol) => symbol.u16(6) !== 0);
    return defined.map((symbol) => strings.cString(symbol.u32(0)));
  };
}

function limited(file: Reader, count: number, limit: number): number {
  if (count > limit) throw file.refusal(`it has a table of ${count} entries, which is more than the limit of ${limit}`);
  return count;
}
