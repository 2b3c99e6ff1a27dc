import { Buffer } from "node:buffer";
import { AssetError } from "../../core/io/asset_error.ts";
import { viewOf } from "../../core/io/bytes.ts";

/** The longest text that `cString` reads. */
const MAX_NAME_LENGTH = 256;

/** Reads the fields of a binary file by their offsets. Whatever lies outside the file is an AssetError. */
export class Reader {
  readonly bytes: Uint8Array;
  /** The file's name, for errors. */
  readonly source: string;
  readonly #view: DataView;
  readonly #endian: "little" | "big";

  constructor(bytes: Uint8Array, source: string, endian: "little" | "big") {
    this.bytes = bytes;
    this.source = source;
    this.#view = viewOf(bytes);
    this.#endian = endian;
  }

  get length(): number {
    return this.bytes.length;
  }

  u8(at: number): number {
    return this.#view.getUint8(this.#check(at, 1));
  }

  u16(at: number): number {
    return this.#view.getUint16(this.#check(at, 2), this.#endian === "little");
  }

  u32(at: number): number {
    return this.#view.getUint32(this.#check(at, 4), this.#endian === "little");
  }

  /** It is inexact past 2^53, which is outside every file anyway. */
  u64(at: number): number {
    return Number(this.#view.getBigUint64(this.#check(at, 8), this.#endian === "little"));
  }

  part(at: number, length: number = this.length - at): Reader {
    return new Reader(this.bytes.subarray(this.#check(at, length), at + length), this.source, this.#endian);
  }

  /** `count` records of one size that follow each other. */
  *records(at: number, count: number, size: number): Generator<Reader> {
    this.#check(at, count * size);
    for (let i = 0; i < count; i++) yield this.part(at + i * size, size);
  }

  /** As Latin-1. It is shorter where the file ends. */
  text(at: number, length: number): string {
    return Buffer.from(this.bytes.subarray(at, at + length)).toString("latin1");
  }

  cString(at: number): string {
    return this.text(this.#check(at, 1), MAX_NAME_LENGTH).split("\0", 1)[0];
  }

  refusal(reason: string): AssetError {
    return new AssetError(this.source, reason);
  }

  damage(): AssetError {
    return this.refusal("it is damaged or cut off");
  }

  #check(at: number, length: number): number {
    if (at < 0 || length < 0 || at + length > this.length) throw this.damage();
    return at;
  }
}
