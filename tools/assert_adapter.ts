// The part of @std/assert that the tests use, over node:assert, for machines that cannot reach JSR.

import strict from "node:assert/strict";

type ErrorClass = abstract new (...args: never[]) => Error;

export function assert(value: unknown, message?: string): asserts value {
  strict.ok(value, message ?? "Expected a true value");
}

export function assertFalse(value: unknown, message?: string): void {
  strict.ok(!value, message ?? "Expected a false value");
}

export function assertEquals(actual: unknown, expected: unknown, message?: string): void {
  // Unlike node:assert, @std/assert takes -0 for 0.
  if (actual !== expected) strict.deepEqual(actual, expected, ...message ? [message] : []);
}

export function assertNotEquals(actual: unknown, expected: unknown, message?: string): void {
  strict.notDeepEqual(actual, expected, ...message ? [message] : []);
}

export function assertStrictEquals(actual: unknown, expected: unknown, message?: string): void {
  strict.equal(actual, expected, ...message ? [message] : []);
}

export function assertAlmostEquals(actual: number, expected: number, tolerance?: number, message = ""): void {
  tolerance ??= Math.abs(expected * 1e-7);
  const near = actual === expected || Math.abs(actual - expected) <= tolerance;
  strict.ok(near, `Expected ${actual} to be within ${tolerance} of ${expected}. ${message}`);
}

export function assertStringIncludes(actual: string, expected: string): void {
  strict.ok(actual.includes(expected), `Expected "${actual}" to contain "${expected}"`);
}

export function assertMatch(actual: string, expected: RegExp): void {
  strict.match(actual, expected);
}

export function assertThrows(action: () => unknown, type?: ErrorClass, includes?: string): unknown {
  try {
    action();
  } catch (error) {
    return checkError(error, type, includes);
  }
  strict.fail("Expected the function to throw");
}

export function assertRejects(action: () => Promise<unknown>, type?: ErrorClass, includes?: string): Promise<unknown> {
  return action().then(() => strict.fail("Expected a rejection"), (error) => checkError(error, type, includes));
}

function checkError(error: unknown, type?: ErrorClass, includes?: string): unknown {
  if (type) strict.ok(error instanceof type, `Expected a ${type.name}, but got ${(error as Error)?.stack ?? error}`);
  if (includes) assertStringIncludes((error as Error).message, includes);
  return error;
}
