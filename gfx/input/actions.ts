import { listOf, show } from "../../core/check.ts";
import { warnOnce } from "../../core/warn.ts";
import { CODES, suggest } from "./codes.ts";

/** The actions of an Input or of one player, and the checks on the names that a game asks for. */
export class Actions {
  /** Each action's own name, which `press` can hold too, and then its codes. */
  readonly #codes = new Map<string, readonly string[]>();

  bind(action: string, codes: readonly string[]): void {
    if (typeof action !== "string") warnOnce(`The name of an action should be a string, but is ${show(action)}`);
    if (CODES.has(action)) {
      throw new RangeError(`Cannot bind ${show(action)}: that is a code; give the action another name`);
    }
    if (!Array.isArray(codes)) {
      throw new TypeError(`The codes of ${show(action)} must be an array, but are ${show(codes)}`);
    }
    for (const code of codes) if (!CODES.has(code)) throw unknownCodeError(code, []);
    this.#codes.set(action, [action, ...codes]);
  }

  /** The action's own name and then its codes, if it is an action. */
  get(action: string): readonly string[] | undefined {
    return this.#codes.get(action);
  }

  /** Throws unless it is a code or an action. */
  check(name: string): string {
    if (CODES.has(name) || this.#codes.has(name)) return name;
    throw unknownCodeError(name, [...this.#codes.keys()]);
  }
}

function unknownCodeError(code: string, actions: string[]): Error {
  const guess = suggest(String(code), actions);
  const known = actions.length > 0 ? `; the actions are ${listOf(actions)}` : "";
  const remedy = guess
    ? `did you mean "${guess}"?`
    : `use a code such as "KeyA" or "MouseLeft", or bind it first${known}`;
  return new RangeError(`${show(code)} is not a key, a button or an action: ${remedy}`);
}
