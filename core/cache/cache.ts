import { messageOf, show } from "../check.ts";
import { AssetError } from "../io/asset_error.ts";
import type { Destroyable, Referenced } from "../types.ts";

/** Makes the object for a reference. */
export type Factory<T> = (reference: string) => T | Promise<T>;

/** Told how many of the objects have loaded, each time one more has. */
export type ProgressListener = (loaded: number, total: number) => void;

/** More loads at once than this gain nothing, and can run out of file handles. */
const MAX_PARALLEL = 16;

/** Objects by reference, each made once. One whose `valid` has turned false counts as missing. */
export class Cache<T extends Destroyable & Referenced> implements Iterable<T>, Destroyable, Disposable {
  readonly #factory: Factory<T>;
  readonly #entries = new Map<string, T>();
  readonly #loading = new Map<string, Promise<T>>();
  #destroyed = false;

  /** The factory may be asynchronous. */
  constructor(factory: Factory<T>) {
    this.#factory = factory;
  }

  /** The number of objects, not counting those that are still loading. */
  get size(): number {
    return [...this].length;
  }

  /** Creates a missing entry. If the factory is asynchronous, throws and points to `load`. */
  get(reference: string): T {
    const object = this.getIfImmediate(reference);
    if (object) return object;
    throw new Error(
      `Cannot get ${show(reference)}: it has not been loaded; first await load(${show(reference)}) or loadGroup`,
    );
  }

  /** Loads that overlap share one call of the factory. A failed load is not remembered. */
  async load(reference: string): Promise<T> {
    return await (this.#find(reference) ?? this.#loading.get(reference) ?? this.#make(reference));
  }

  /** Loads several. A failure spoils no other: all are tried, and then it rejects, naming each that failed. */
  async loadAll(references: Iterable<string>, onProgress?: ProgressListener): Promise<void> {
    const wanted = [...new Set(references)], queue = wanted.entries(), failures: unknown[] = [];
    let loaded = 0;
    await Promise.all(Array.from({ length: MAX_PARALLEL }, async () => {
      for (const [i, reference] of queue) {
        if (this.#destroyed) return;
        await this.load(reference).then(() => onProgress?.(++loaded, wanted.length), (error) => failures[i] = error);
      }
    }));
    const [first, ...more] = failures.flat(0);
    if (failures.length === 0) return;
    if (more.length === 0) throw first;
    const cause = new AggregateError([first, ...more], [first, ...more].map(messageOf).join("\n"));
    if (!(first instanceof AssetError)) throw cause;
    throw new AssetError(first.source, [first.reason, ...more.map(messageOf)].join("\n"), { cause });
  }

  /** Loads the listed references and destroys all other entries. */
  setTo(references: Iterable<string>, onProgress?: ProgressListener): Promise<void> {
    const wanted = new Set(references);
    for (const reference of [...this.#entries.keys(), ...this.#loading.keys()]) {
      if (!wanted.has(reference)) this.removeAndDestroy(reference);
    }
    return this.loadAll(wanted, onProgress);
  }

  /** Adds an object under its own reference. Returns false if that is taken. */
  add(object: T): boolean {
    if (this.#find(object.reference) || this.#loading.has(object.reference)) return false;
    this.#entries.set(object.reference, object);
    return true;
  }

  /** Whether it holds an object for this reference, or that very object. */
  contains(item: string | T): boolean {
    if (this.#destroyed) return false;
    return typeof item === "string" ? this.#find(item) !== undefined : [...this].includes(item);
  }

  /** Forgets an entry without destroying it, and returns it, or null if there is none. */
  remove(reference: string): T | null {
    const object = this.#find(reference) ?? null;
    this.#entries.delete(reference);
    return object;
  }

  /** Forgets an entry and destroys it. One that is still loading is destroyed when it arrives. */
  removeAndDestroy(reference: string): boolean {
    const object = this.remove(reference);
    object?.destroy();
    return this.#loading.delete(reference) || object !== null;
  }

  /** Forgets all entries without destroying them. */
  clear(): void {
    this.#entries.clear();
  }

  /** Destroys all entries, and the cache with them. */
  destroy(): void {
    for (const object of this) object.destroy();
    this.#entries.clear();
    this.#loading.clear();
    this.#destroyed = true;
  }

  /** Calls `destroy`. */
  [Symbol.dispose](): void {
    this.destroy();
  }

  /** The objects, in the order in which they arrived. */
  [Symbol.iterator](): Iterator<T> {
    return [...this.#entries.values()].filter(isUsable).values();
  }

  /** @ignore Internal. The object for a reference if it is there or can be made at once. An `async` factory is not called. */
  protected getIfImmediate(reference: string): T | undefined {
    const found = this.#find(reference);
    if (found || this.#loading.has(reference) || this.#factory.constructor.name === "AsyncFunction") return found;
    const made = this.#make(reference);
    if (!(made instanceof Promise)) return made;
    // Nobody waits for it. If it fails, `load` tries again and reports why.
    made.catch(() => {});
  }

  #find(reference: string): T | undefined {
    if (this.#destroyed) throw new Error(`Cannot look for ${show(reference)}: the cache has been destroyed`);
    const object = this.#entries.get(reference);
    return object && isUsable(object) ? object : undefined;
  }

  #make(reference: string): T | Promise<T> {
    const made = this.#factory(reference);
    if (!(made instanceof Promise)) {
      this.#entries.set(reference, made);
      return made;
    }
    const isWanted = () => this.#loading.get(reference) === loading && this.#loading.delete(reference);
    const loading: Promise<T> = made.then((object) => {
      if (isWanted()) this.#entries.set(reference, object);
      else object.destroy();
      return object;
    }, (error) => {
      isWanted();
      throw error;
    });
    this.#loading.set(reference, loading);
    return loading;
  }
}

function isUsable(object: object): boolean {
  return (object as { valid?: boolean }).valid !== false;
}
