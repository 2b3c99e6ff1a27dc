/** Shared by all the calls that wait for one reference. */
export interface Request {
  readonly reference: string;
  /** Once true, it stays so. Asking for the reference again makes another request. */
  cancelled: boolean;
  holders: number;
}

/** The references that calls of `loadAll` still wait for, whether those are loading or queued. */
export class Requests {
  readonly #open = new Map<string, Request>();

  references(): Iterable<string> {
    return this.#open.keys();
  }

  /** Each `hold` needs a `release`. */
  hold(reference: string): Request {
    const request = this.#open.get(reference) ?? { reference, cancelled: false, holders: 0 };
    request.holders++;
    this.#open.set(reference, request);
    return request;
  }

  release(request: Request): void {
    request.holders--;
    if (request.holders === 0 && !request.cancelled) this.#open.delete(request.reference);
  }

  /** Returns whether anything waited for it. */
  cancel(reference: string): boolean {
    const request = this.#open.get(reference);
    if (request) request.cancelled = true;
    return this.#open.delete(reference);
  }
}
