// Caches make each object once and find it again by its reference. `Cache` holds the objects and the loads under way,
// and `Requests` lets it cancel loads that are still queued. `GroupedCache` adds named groups, each a `GroupTree`, and
// `AssetCache` adds files and aliases. `Lru` stands apart: the engine keeps results in it that it can compute again.

import { messageOf, show } from "../check.ts";
import { AssetError } from "../io/asset_error.ts";
import type { Destroyable, Referenced } from "../types.ts";
import { checkCacheable, checkFunction, checkReference, checkReferences, warnOfObject } from "./arguments.ts";
import { type Request, Requests } from "./requests.ts";

/** Makes the object for a reference. */
export type Factory<T> = (reference: string) => T | Promise<T>;

/** Told how many of the objects have loaded, each time one more has. */
export type ProgressListener = (loaded: number, total: number) => void;

/** The key of a method that `GroupedCache` shares. No entry point exports it. */
export const GET_IF_IMMEDIATE: unique symbol = Symbol("getIfImmediate");

/** More loads at once than this gain nothing, and can run out of file handles. */
const MAX_PARALLEL = 16;

/** A call of an asynchronous factory that has not finished. */
interface Load<T> {
  readonly promise: Promise<T>;
  /** The calls of `load` that will be handed the object. Those of `loadAll` do not count, since it keeps nothing. */
  recipients: number;
  /** Whether the object is left to its recipients, as `remove` and `clear` do, and not destroyed. */
  forgotten: boolean;
}

/**
 * Objects by reference, each made once. One whose `valid` has turned false counts as missing.
 *
 * Whatever takes a reference out of the cache also cancels its load, whether that is under way or queued.
 *
 * ```ts
 * import { Cache } from "@leveret/engine";
 *
 * using cache = new Cache((reference) => ({ reference, destroy() {} }));
 * console.log(cache.get("hero") === cache.get("hero")); // true
 * cache.removeAndDestroy("hero");
 * ```
 */
export class Cache<T extends Destroyable & Referenced> implements Iterable<T>, Destroyable, Disposable {
  readonly #factory: Factory<T>;
  readonly #entries = new Map<string, T>();
  /** The number of references that each object is under. A factory may give one object for several. */
  readonly #entryCounts = new Map<T, number>();
  readonly #loading = new Map<string, Load<T>>();
  readonly #requests = new Requests();
  #destroyed = false;

  /** The factory may be asynchronous. */
  constructor(factory: Factory<T>) {
    checkFunction("A cache's factory", factory);
    this.#factory = factory;
  }

  /** The number of objects, not counting those that are still loading. It asks each object whether it is valid. */
  get size(): number {
    let size = 0;
    for (const object of this.#entries.values()) {
      if (isUsable(object)) size++;
    }
    return size;
  }

  /** Creates a missing entry. If the factory is asynchronous, throws and points to `load`. */
  get(reference: string): T {
    const object = this[GET_IF_IMMEDIATE](reference);
    if (object) return object;
    throw new Error(
      `Cannot get ${show(reference)}: it has not been loaded; first await load(${show(reference)}) or loadGroup`,
    );
  }

  /**
   * Loads that overlap share one call of the factory. A failed load is not remembered. A cancelled load still gives its
   * object, which is not in the cache, and is destroyed unless `remove` or `clear` cancelled it.
   */
  async load(reference: string): Promise<T> {
    checkReference(reference);
    const result = this.#find(reference) ?? this.#loading.get(reference)?.promise ?? this.#make(reference);
    const load = this.#loading.get(reference);
    if (load) load.recipients++;
    return await result;
  }

  /**
   * Loads several. A failure spoils no other: all are tried, and then it rejects, naming each that failed. A reference
   * that is cancelled meanwhile counts neither as loaded nor as failed.
   */
  async loadAll(references: Iterable<string>, onProgress?: ProgressListener): Promise<void> {
    checkReferences(references);
    checkListener(onProgress);
    if (this.#destroyed) return;

    const requests = [...new Set(references)].map((reference) => this.#requests.hold(reference));
    const queue = requests.values();
    const failures = new Map<Request, unknown>();
    let loaded = 0;

    // The workers share one iterator, so each request goes to one of them.
    const work = async () => {
      for (const request of queue) {
        try {
          if (!request.cancelled) await this.#preload(request.reference);
        } catch (error) {
          failures.set(request, error);
        }
        if (request.cancelled || failures.has(request)) continue;
        loaded++;
        onProgress?.(loaded, requests.length);
      }
    };
    const outcomes = await Promise.allSettled(Array.from({ length: MAX_PARALLEL }, work));
    for (const request of requests) this.#requests.release(request);

    const listenerFailure = outcomes.find((outcome) => outcome.status === "rejected");
    if (listenerFailure) throw listenerFailure.reason;
    const failed = requests.filter((request) => failures.has(request) && !request.cancelled);
    if (failed.length > 0) throw combine(failed.map((request) => failures.get(request)));
  }

  /** Loads the listed references, destroys all other entries, and cancels all other loads. */
  setTo(references: Iterable<string>, onProgress?: ProgressListener): Promise<void> {
    checkReferences(references);
    checkListener(onProgress);
    const wanted = new Set(references);
    for (const reference of new Set([...this.#entries.keys(), ...this.#awaited()])) {
      if (!wanted.has(reference)) this.removeAndDestroy(reference);
    }
    return this.loadAll(wanted, onProgress);
  }

  /** Adds an object under its own reference. Returns false if that is taken. */
  add(object: T): boolean {
    checkCacheable("What is added to a cache", object);
    if (this.#find(object.reference) || this.#loading.has(object.reference)) return false;
    this.#store(object.reference, object);
    return true;
  }

  /** Whether it holds an object for this reference, or that very object. */
  contains(item: string | T): boolean {
    if (this.#destroyed) return false;
    if (item instanceof Promise) warnOfObject("contains", item);
    if (typeof item === "string") return this.#find(item) !== undefined;
    return this.#entryCounts.has(item) && isUsable(item);
  }

  /** Forgets an entry without destroying it, and returns it, or null if there is none. It cancels the entry's load. */
  remove(reference: string): T | null {
    const object = this.#find(reference) ?? null;
    const wasAwaited = this.#cancel(reference, { forget: true });
    if (!object && !wasAwaited) warnOfObject("remove", reference);
    this.#unstore(reference);
    return object;
  }

  /** Forgets an entry and destroys it. One that is still loading is destroyed when it arrives. */
  removeAndDestroy(reference: string): boolean {
    const wasAwaited = this.#cancel(reference, { forget: false });
    const object = this.remove(reference);
    object?.destroy();
    return wasAwaited || object !== null;
  }

  /** Forgets all entries without destroying them, and cancels all loads. */
  clear(): void {
    for (const reference of this.#awaited()) this.#cancel(reference, { forget: true });
    this.#entries.clear();
    this.#entryCounts.clear();
  }

  /** Destroys all entries, and the cache with them. What is still loading is destroyed when it arrives. */
  destroy(): void {
    for (const object of this) object.destroy();
    for (const reference of this.#awaited()) this.#cancel(reference, { forget: false });
    this.#entries.clear();
    this.#entryCounts.clear();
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

  /** @ignore Internal. The object for a reference if it is there or can be made at once. */
  protected [GET_IF_IMMEDIATE](reference: string): T | undefined {
    checkReference(reference);
    const found = this.#find(reference);
    if (found) return found;
    // Calling an `async` factory would start a load that nobody has asked for.
    if (this.#loading.has(reference) || isDeclaredAsync(this.#factory)) return undefined;

    // A plain function may give a promise too, which only calling it can show.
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

  #store(reference: string, object: T): void {
    this.#unstore(reference);
    this.#entries.set(reference, object);
    this.#entryCounts.set(object, (this.#entryCounts.get(object) ?? 0) + 1);
  }

  #unstore(reference: string): void {
    const object = this.#entries.get(reference);
    if (!object) return;
    this.#entries.delete(reference);
    const count = this.#entryCounts.get(object)!;
    if (count > 1) this.#entryCounts.set(object, count - 1);
    else this.#entryCounts.delete(object);
  }

  /** The references that are loading, or that a `loadAll` is waiting for. */
  #awaited(): string[] {
    return [...this.#loading.keys(), ...this.#requests.references()];
  }

  /** Returns whether there was anything to cancel. */
  #cancel(reference: string, { forget }: { forget: boolean }): boolean {
    const load = this.#loading.get(reference);
    if (load) load.forgotten = forget;
    this.#loading.delete(reference);
    const wasRequested = this.#requests.cancel(reference);
    return wasRequested || load !== undefined;
  }

  /** Loads without counting as a recipient. It goes through `load`, which a subclass may have replaced. */
  #preload(reference: string): Promise<T> {
    const result = this.load(reference);
    const load = this.#loading.get(reference);
    if (load) load.recipients--;
    return result;
  }

  #make(reference: string): T | Promise<T> {
    const what = `What the cache's factory gives for ${show(reference)}`;
    const made = this.#factory(reference);
    if (!(made instanceof Promise)) {
      this.#store(reference, checkCacheable(what, made));
      return made;
    }
    return this.#trackLoad(reference, made, what);
  }

  /** Stores the object when it arrives, unless the load has been cancelled. `what` names the object in an error. */
  #trackLoad(reference: string, made: Promise<T>, what: string): Promise<T> {
    /** Returns false if the load has been cancelled. */
    const finish = () => {
      const isCurrent = this.#loading.get(reference) === load;
      if (isCurrent) this.#loading.delete(reference);
      return isCurrent;
    };
    const arrive = (object: T) => {
      const isWanted = finish();
      checkCacheable(what, object);
      const hasOwner = this.#entryCounts.has(object) || (load.forgotten && load.recipients > 0);
      if (isWanted) this.#store(reference, object);
      else if (!hasOwner) object.destroy();
      return object;
    };
    const fail = (error: unknown) => {
      finish();
      throw error;
    };

    const load: Load<T> = { promise: made.then(arrive, fail), recipients: 0, forgotten: false };
    this.#loading.set(reference, load);
    return load.promise;
  }
}

/** Whether a function was written with `async`. The language tags those, and a bound or proxied one keeps the tag. */
function isDeclaredAsync(factory: Factory<unknown>): boolean {
  return Reflect.get(factory, Symbol.toStringTag) === "AsyncFunction";
}

function isUsable(object: object): boolean {
  return (object as { valid?: boolean }).valid !== false;
}

function checkListener(onProgress: ProgressListener | undefined): void {
  if (onProgress !== undefined && onProgress !== null) checkFunction("A progress listener", onProgress);
}

/** One error that names all of these. */
function combine(errors: unknown[]): unknown {
  const [first, ...more] = errors;
  if (more.length === 0) return first;
  const cause = new AggregateError(errors, errors.map(messageOf).join("\n"));
  if (!(first instanceof AssetError)) return cause;
  return new AssetError(first.source, [first.reason, ...more.map(messageOf)].join("\n"), { cause });
}
