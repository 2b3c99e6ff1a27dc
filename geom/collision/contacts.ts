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
  seen: number;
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
  readonly #watched = new Map<string, Set<string>>();
  readonly #contacts = new Set<Contact<T>>();
  #updates = 0;

  listen(event: "begin" | "end", groupA: string, groupB: string, listener: ContactListener<T, T>): () => void {
    if (typeof listener !== "function") {
      throw new TypeError(`A contact's listener must be a function, but is ${show(listener)}; it follows two groups`);
    }
    const subscription = { event, groupA, groupB, listener };
    this.#subscriptions.add(subscription);
    this.#rewatch();
    return () => {
      this.#subscriptions.delete(subscription);
      this.#rewatch();
    };
  }

  /** Whether anyone listens for these two groups. */
  watches(groupA: string, groupB: string): boolean {
    return this.#watched.get(groupA)?.has(groupB) ?? false;
  }

  /** Takes the pairs that intersect now, each with its older member first. */
  update(pairs: readonly (readonly [Member<T>, Member<T>])[]): void {
    const now = ++this.#updates;
    for (const [a, b] of pairs) {
      const contact = a.touching?.get(b);
      if (contact) contact.seen = now;
    }
    for (const contact of this.#contacts) {
      if (contact.seen >= now) continue;
      this.#contacts.delete(contact);
      contact.a.touching!.delete(contact.b);
      this.#tell("end", contact);
    }
    for (const [a, b] of pairs) {
      if (!a.present || !b.present || a.touching?.has(b)) continue;
      const contact = { a, b, seen: now };
      this.#contacts.add(contact);
      a.touching ??= new Map();
      a.touching.set(b, contact);
      this.#tell("begin", contact);
    }
  }

  #tell(event: "begin" | "end", { a, b }: Contact<T>): void {
    for (const { event: wanted, groupA, groupB, listener } of this.#subscriptions) {
      if (wanted !== event) continue;
      if (a.group === groupA && b.group === groupB) listener(a.object, b.object);
      else if (b.group === groupA && a.group === groupB) listener(b.object, a.object);
    }
  }

  #rewatch(): void {
    const watched = this.#watched;
    watched.clear();
    for (const { groupA, groupB } of this.#subscriptions) {
      watched.set(groupA, (watched.get(groupA) ?? new Set<string>()).add(groupB));
      watched.set(groupB, (watched.get(groupB) ?? new Set<string>()).add(groupA));
    }
  }
}
