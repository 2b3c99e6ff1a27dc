import { checkNotNegative, show } from "../../core/check.ts";

export function checkOptions<T extends object>(owner: string, options: T): T {
  const isObject = typeof options === "object" && options !== null;
  if (isObject && !Array.isArray(options) && !(options instanceof Promise)) return options;
  throw new TypeError(`The options of ${owner} must be an object such as { width: 200 }, but are ${show(options)}`);
}

export function checkHandler<T>(name: string, handler: T | undefined): T | null {
  if (handler === undefined || handler === null) return null;
  if (typeof handler === "function") return handler;
  throw new TypeError(`${name} must be a function, but is ${show(handler)}; write () => before the call`);
}

export function checkString(name: string, text: string): string {
  if (typeof text !== "string") throw new TypeError(`${name} must be a string, but is ${show(text)}`);
  return text;
}

export function checkStrings(name: string, texts: readonly string[]): readonly string[] {
  if (Array.isArray(texts) && texts.every((text) => typeof text === "string")) return texts;
  throw new TypeError(`${name} must be an array of strings, but are ${show(texts)}`);
}

export function checkLength(name: string, length: number | string): void {
  if (typeof length === "number") checkNotNegative(name, length);
  else if (length !== "auto" && !/^\d+(\.\d+)?%$/.test(length)) {
    throw new TypeError(`${name} must be a number, a share such as "50%" or "auto", but is ${show(length)}`);
  }
}
