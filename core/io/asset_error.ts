import { truncate } from "../check.ts";

/** A data: URL can be as long as its file. */
const MAX_SOURCE_LENGTH = 300;

/**
 * Every failure to load a file. The message names the file, the cause and, if known, the remedy.
 *
 * ```ts
 * import { AssetError, createLoader } from "@leveret/engine";
 *
 * try {
 *   await createLoader("missing.png").bytes();
 * } catch (error) {
 *   if (!(error instanceof AssetError)) throw error;
 *   console.log(error.source); // missing.png
 * }
 * ```
 */
export class AssetError extends Error {
  /** Always "AssetError". */
  override readonly name: string = "AssetError";
  /** The reference of the file that failed. */
  readonly source: string;
  /** The part of the message that follows the file's name. */
  readonly reason: string;

  /** `reason` completes the sentence `Cannot load "source": …`. */
  constructor(source: string, reason: string, options?: ErrorOptions) {
    super(`Cannot load "${truncate(source, MAX_SOURCE_LENGTH)}": ${reason}`, options);
    this.source = source;
    this.reason = reason;
  }
}
