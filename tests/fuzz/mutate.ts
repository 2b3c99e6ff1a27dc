// Ways to damage a file. Each takes all its chances from `random`, so that a seed names a case.

import { Buffer } from "node:buffer";

const NUMBERS = [
  ...["", "0", "-0", "1", "-1", "2", "0.5", "-7.25", "255", "4096", "16384", "65536", "262143", "1000000", "1e9"],
  ...["-1e9", "1073741824", "2147483648", "4294967295", "9007199254740993", "1e30", "1e200", "1e308", "-1e308"],
  ...["1e999", "1e-9", "1e-200", "5e-324", "NaN"],
];
const WORDS = ["", " ", "x", "__proto__", "constructor", "toString", "../x", "%", "\ud800", "🐇", "#", "true", "-1"];
const VALUES = [null, true, false, [], {}, [[]], [null], [{}], { length: 1e9 }, { toString: 1 }, 0, ...WORDS];
const INTEGERS = [0, 1, 2, 0x7f, 0x80, 0xff, 0x100, 0x1000, 0x7fff, 0x8000, 0xffff, 1e6, 2 ** 31 - 1, 2 ** 31, -8, -1];

export const encode = (content) => typeof content === "string" ? new TextEncoder().encode(content) : content;

export function concat(...parts) {
  return new Uint8Array(Buffer.concat(parts.map((part) => Uint8Array.from(encode(part)))));
}

/** Most changes fall just after one of `headers`, where a byte matters most. */
export function mutateBytes(random, original, headers = [0]) {
  const bytes = new Uint8Array(original);
  const last = Math.max(0, bytes.length - 1);
  const near = random.pick(headers) + random.integer(0, random.pick([16, 48, 128]));
  const at = random.chance(0.7) ? Math.min(near, last) : random.integer(0, last);
  const end = at + random.integer(1, 32);
  const kind = random.integer(0, 11);
  if (kind === 0) return bytes.slice(0, at);
  if (kind === 1) return concat(bytes.subarray(0, at), bytes.subarray(end));
  if (kind === 2) return concat(bytes.subarray(0, end), bytes.subarray(at));
  if (kind === 3) return bytes.fill(random.pick([0, 255]), at, end);
  if (kind <= 5) bytes[at] ^= 1 << random.integer(0, 7);
  else if (kind <= 7) bytes[at] = random.integer(0, 255);
  else {
    const size = random.pick([1, 2, 4]);
    const value = random.pick(INTEGERS);
    const little = random.chance(0.5);
    for (let i = 0; i < size; i++) bytes[at - at % Math.min(size, 2) + i] = value >> 8 * (little ? i : size - 1 - i);
  }
  return bytes;
}

/** Changes a number, a quoted value, an attribute, an element, a line or the bytes behind some base64. */
function mutateTokens(random, text) {
  const dropOrDouble = (token) => token.repeat(random.pick([0, 0, 2, 2, 50]));
  const quoted = /(?<==")[^"]*(?=")/g;
  const number = () => random.pick(NUMBERS);
  const ways = [
    [/-?\d+(\.\d+)?/g, number],
    [/(?<=="?|\s)-?\d+(\.\d+)?(?!,\d+,)/g, number],
    [/(?<=="?|\s)-?\d+(\.\d+)?(?!,\d+,)/g, number],
    [quoted, () => random.pick(WORDS)],
    [quoted, () => random.pick(text.match(quoted))],
    [/\s\w+=("[^"]*"|\S*)/g, () => ""],
    [/<\w[^<>]*\/>|<(\w+)[^<>]*>[^<]*<\/\1>/g, dropOrDouble],
    [/<(layer|objectgroup|group|tileset|tile|object|properties)\b[^<>]*(?<!\/)>[^]*?<\/\1>/g, dropOrDouble],
    [/(?<=<)\w+(?=[^<>]*\/>)/g, () => random.pick(text.match(/(?<=<)\w+/g))],
    [/^.*\n|\b[a-z](?=[\d\s-])/gim, dropOrDouble],
    [/(?<=>)[\w+/]{12,}=*(?=<)/g, (token) => mutateBytes(random, Buffer.from(token, "base64")).toBase64()],
  ].filter(([pattern]) => text.search(pattern) >= 0);
  if (ways.length === 0) return text;
  const [pattern, change] = random.pick(ways);
  const { index, 0: token } = random.pick([...text.matchAll(pattern)]);
  return text.slice(0, index) + change(token) + text.slice(index + token.length);
}

/** Gives a value another type or size, or deletes or doubles it. */
function mutateJson(random, value) {
  const root = { value };
  const places = [];
  const visit = (owner) => {
    // A long array of cells would draw all the changes to itself.
    for (const key of Object.keys(owner).slice(0, Array.isArray(owner) ? 12 : Infinity)) {
      places.push([owner, key]);
      if (owner[key] && typeof owner[key] === "object") visit(owner[key]);
    }
  };
  visit(root);
  const [owner, key] = random.pick(places);
  const kind = random.integer(0, 9);
  const isList = Array.isArray(owner);
  if (kind === 0 && isList) owner.splice(+key, 1);
  else if (kind === 0) delete owner[key];
  else if (kind === 1 && isList) owner.splice(+key, 0, owner[key]);
  else if (kind <= 2) {
    const [other, name] = random.pick(places);
    owner[key] = structuredClone(other[name]);
  } else if (kind <= 7 && typeof owner[key] === "number") owner[key] = Number(random.pick(NUMBERS));
  else owner[key] = random.pick(VALUES);
  return JSON.stringify(root.value) ?? "";
}

/** One change. A string is a text format, and mostly stays well-formed so that the change gets past the syntax. */
export function mutate(random, content, headers) {
  if (typeof content !== "string") return mutateBytes(random, content, headers);
  if (random.chance(0.12)) return mutateBytes(random, encode(content), [random.integer(0, content.length)]);
  let json;
  try {
    json = JSON.parse(content);
  } catch {
    return mutateTokens(random, content);
  }
  return mutateJson(random, json);
}
