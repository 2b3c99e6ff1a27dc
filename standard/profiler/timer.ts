import { checkInteger, checkPositive } from "../../core/check.ts";
import { Message } from "./message.ts";

const UNIT_TAGS: Readonly<Record<number, string>> = { 1: "s", 1e3: "ms", 1e6: "us", 1e9: "ns" };

/**
 * Measures the time from `begin` to `end`, and shows the average each time its buffer of samples is full.
 *
 * ```ts
 * import { Timer } from "@leveret/engine";
 *
 * const timer = new Timer("Logic", 1);
 * timer.begin();
 * timer.end();
 * console.log(timer.message); // Logic: 0.01 ms
 * ```
 */
export class Timer extends Message {
  /** In milliseconds. */
  #samples: Float64Array;
  #count = 0;
  /** Negative while nothing is being measured. */
  #beginTime = -1;
  #averageTime = 0;
  #hasAverage = false;
  #resolution = 1000;
  #decimalSize = 2;

  /** `bufferSize` is the number of samples in an average. */
  constructor(reference: string, bufferSize = 60) {
    super(reference);
    this.#samples = new Float64Array(checkInteger("A timer's bufferSize", bufferSize, 1));
  }

  /** The name of the unit of which `resolution` make a second. */
  protected static unitTag(resolution: number): string {
    return UNIT_TAGS[resolution] ?? `/${resolution} s`;
  }

  /** The units of the message in a second: 1000, the default, shows milliseconds. */
  get resolution(): number {
    return this.#resolution;
  }

  set resolution(resolution: number) {
    this.#resolution = checkPositive("A timer's resolution", resolution);
    if (this.#hasAverage) this.updateMessage();
  }

  /** The digits after the point in the message. The default is 2. */
  get decimalSize(): number {
    return this.#decimalSize;
  }

  set decimalSize(digits: number) {
    this.#decimalSize = checkInteger("A timer's decimalSize", digits, 0, 100);
    if (this.#hasAverage) this.updateMessage();
  }

  /** The samples in an average. Setting it keeps the earliest samples, and averages them if they fill the buffer. */
  get bufferSize(): number {
    return this.#samples.length;
  }

  set bufferSize(size: number) {
    const kept = this.#samples.subarray(0, checkInteger("A timer's bufferSize", size, 1));
    this.#samples = new Float64Array(size);
    this.#samples.set(kept);
    this.#count = Math.min(this.#count, size);
    if (this.#count === size) this.calculateAverage();
  }

  /** The last average, in seconds: 0 before the first. */
  get averageTime(): number {
    return this.#averageTime;
  }

  /** Starts a sample, and first ends one that is running. */
  begin(): void {
    if (this.#beginTime >= 0) this.end();
    this.#beginTime = performance.now();
  }

  /** Ends the running sample, if there is one. */
  end(): void {
    if (this.#beginTime < 0) return;
    this.#samples[this.#count] = performance.now() - this.#beginTime;
    this.#count++;
    this.#beginTime = -1;
    if (this.#count === this.#samples.length) this.calculateAverage();
  }

  /** Averages the samples taken since the last average, if there are any, and starts collecting anew. */
  calculateAverage(): void {
    if (this.#count === 0) return;
    let sum = 0;
    for (let i = 0; i < this.#count; i++) sum += this.#samples[i];
    this.#averageTime = sum / this.#count / 1000;
    this.#count = 0;
    this.#hasAverage = true;
    this.updateMessage();
  }

  /** Puts the average into the message. */
  protected updateMessage(): void {
    const tag = (this.constructor as typeof Timer).unitTag(this.#resolution);
    this.value = `${(this.#averageTime * this.#resolution).toFixed(this.#decimalSize)} ${tag}`;
  }
}
