import { show } from "../../core/check.ts";

/** Takes two objects, in the order of the groups that it listens to. */
export type ContactListener<A, B> = (a: A, b: B) => void;

/** An object's entry in a collision space. */
export interface Member<T> {
  readonly object: T;
  readonly group: string;
  /** Rises in the order of adding. An object that is added again gets a new one. */
  readonly serial: number;
  /** Whether the object is a ChunkedCollider. */
  readonly isChunked: boolean;
  /** False once it has been removed. */
  present: boolean;
  /** Its contacts with members that were added later. */
  touching: Map<Member<T>, Contact<T>> | null;
}

interface Contact<T> {
  readonly a: Member<T>;
  readonly b: Member<T>;
  /** The last update in which they intersected. */
  lastSeen: number;
}

interface Subscription<T> {
  readonly event: "begin" | "end";
  readonly groupA: string;
  readonly groupB: string;
  readonly listener: ContactListener<T, T>;
}

/** Remembers which members intersect, and tells listeners of the changes. */
export class Contacts<T> {
  readonly #subscriptions = new Set<Subscription<T>>();
  /** For each group, those that some listener pairs it with. */
  readonly #watched = new Map<string, Set<string>>();
  readonly #contacts = new Set<Contact<T>>();
  #updates = 0;

  /** Returns a function that removes the listener. */
  listen(event: "begin" | "end", groupA: string, groupB: string, listener: ContactListener<T, T>): () => void {
    if (typeof listener !== "function") {
      throw new TypeError(`A contact's listener must be a function, but is ${show(listener)}; it follows two groups`);
    }

    const subscription = { event, groupA, groupB, listener };
    this.#subscriptions.add(subscription);
    this.#listWatchedGroups();
    return () => {
      this.#subscriptions.delete(subscription);
      this.#listWatchedGroups();
    };
  }

  /** Whether anyone listens for these two groups. */
  watches(groupA: string, groupB: string): boolean {
    return this.#watched.get(groupA)?.has(groupB) ?? false;
  }

  /** Takes the pairs that intersect now, each with its older member first. */
  update(pairs: readonly (readonly [Member<T>, Member<T>])[]): void {
    this.#updates++;
    const now = this.#updates;
    for (const [a, b] of pairs) {
      const contact = a.touching?.get(b);
      if (contact) contact.lastSeen = now;
    }

    for (const contact of this.#contacts) {
      if (contact.lastSeen < now) this.#end(contact);
    }

    for (const [a, b] of pairs) {
      // A listener may have removed either of them.
      if (!a.present || !b.present) continue;
      if (!a.touching?.has(b)) this.#begin({ a, b, lastSeen: now });
    }
  }

  #begin(contact: Contact<T>): void {
    const { a, b } = contact;
    this.#contacts.add(contact);
    a.touching ??= new Map();
    a.touching.set(b, contact);
    this.#notify("begin", contact);
  }

  #end(contact: Contact<T>): void {
    this.#contacts.delete(contact);
    contact.a.touching!.delete(contact.b);
    this.#notify("end", contact);
  }

  #notify(event: "begin" | "end", { a, b }: Contact<T>): void {
    for (const { event: wanted, groupA, groupB, listener } of this.#subscriptions) {
      if (wanted !== event) continue;
      if (a.group === groupA && b.group === groupB) listener(a.object, b.object);
      else if (b.group === groupA && a.group === groupB) listener(b.object, a.object);
    }
  }

  #listWatchedGroups(): void {
    this.#watched.clear();
    for (const { groupA, groupB } of this.#subscriptions) {
      this.#watch(groupA, groupB);
      this.#watch(groupB, groupA);
    }
  }

  #watch(group: string, partner: string): void {
    const partners = this.#watched.get(group) ?? new Set<string>();
    partners.add(partner);
    this.#watched.set(group, partners);
  }
}
