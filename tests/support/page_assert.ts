// Stands for node:assert/strict in a page, where tools/assert_adapter.ts then gives the tests their @std/assert.

function textOf(value) {
  return JSON.stringify(value, (_, each) => {
    if (ArrayBuffer.isView(each) || each instanceof Set || each instanceof Map) return [...each];
    if (typeof each === "number" && !Number.isFinite(each)) return String(each);
    const isRecord = each !== null && typeof each === "object" && !Array.isArray(each);
    return isRecord ? Object.fromEntries(Object.entries(each).sort(([one], [other]) => one < other ? -1 : 1)) : each;
  });
}

function ok(value, message) {
  if (!value) throw new Error(message);
}

function deepEqual(actual, expected, message = "") {
  const [one, other] = [textOf(actual), textOf(expected)];
  if (one !== other) throw new Error(`${one?.slice(0, 200)} is not ${other?.slice(0, 200)}. ${message}`);
}

export default {
  ok,
  deepEqual,
  notDeepEqual: (actual, expected, message) => ok(textOf(actual) !== textOf(expected), message ?? "They are equal"),
  equal: (actual, expected, message) => ok(Object.is(actual, expected), message ?? `${actual} is not ${expected}`),
  match: (actual, pattern) => ok(pattern.test(actual), `"${actual}" does not match ${pattern}`),
  fail: (message) => ok(false, message),
};
