/** Every failure to load a file. The message names the file, the cause and, if known, the remedy. */
export class AssetError extends Error {
  /** Always "AssetError". */
  override readonly name: string = "AssetError";
  /** The reference of the file that failed. */
  readonly source: string;
  /** The part of the message that follows the file's name. */
  readonly reason: string;

  /** `reason` completes the sentence `Cannot load "source": …`. */
  constructor(source: string, reason: string, options?: ErrorOptions) {
    super(`Cannot load "${source.length > 300 ? `${source.slice(0, 300)}…` : source}": ${reason}`, options);
    this.source = source;
    this.reason = reason;
  }
}
