import type { Renderable } from "../types.ts";

/** Members of layers that something else draws, as a parent draws its children. Their layers pass them over. */
export class SkipList {
  /** Counts its changes. */
  version = 0;
  readonly #members = new Set<Renderable>();

  get isEmpty(): boolean {
    return this.#members.size === 0;
  }

  has(member: Renderable): boolean {
    return this.#members.has(member);
  }

  set(member: Renderable, skipped: boolean): void {
    if (!skipped && this.isEmpty) return;
    if (skipped === this.has(member)) return;
    if (skipped) this.#members.add(member);
    else this.#members.delete(member);
    this.version++;
  }

  clear(): void {
    this.#members.clear();
    this.version++;
  }
}
