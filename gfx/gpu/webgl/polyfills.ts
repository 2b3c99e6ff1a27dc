// What WGSL has and GLSL ES 3.00 lacks. The translator writes it as for a later GLSL, so a game's own shader gets the
// missing functions here.

const SIZES = [1, 2, 3, 4];
const VECTOR_SIZES = [2, 3, 4];
const VECTORS = { float: "vec", int: "ivec", uint: "uvec", bool: "bvec" } as const;
const INTEGERS = ["int", "uint"] as const;

function typeOf(scalar: keyof typeof VECTORS, size: number): string {
  return size === 1 ? scalar : `${VECTORS[scalar]}${size}`;
}

/** The arguments that make a vector, each from one of "x", "y", "z" and "w". */
function components(size: number, component: (name: string) => string): string {
  return [..."xyzw".slice(0, size)].map(component).join(", ");
}

/** GLSL leaves `%` undefined for negative numbers. In WGSL it has the sign of the dividend, and is 0 for a divisor of 0. */
function remainders(): string[] {
  return INTEGERS.flatMap((scalar) =>
    SIZES.map((size) => {
      const type = typeOf(scalar, size);
      const body = size === 1
        ? `b == ${scalar}(0) ? b : a - b * (a / b)`
        : `${type}(${components(size, (c) => `lv_remainder(a.${c}, b.${c})`)})`;
      return `${type} lv_remainder(${type} a, ${type} b) { return ${body}; }`;
    })
  );
}

/** `select` on vectors becomes `mix`, which takes only floats. A built-in function cannot be given more overloads. */
function mixes(): string[] {
  const ofFloats = SIZES.flatMap((size) => {
    const type = typeOf("float", size);
    const weights = new Set([type, "float", typeOf("bool", size)]);
    return Array.from(
      weights,
      (weight) => `${type} lv_mix(${type} a, ${type} b, ${weight} t) { return mix(a, b, t); }`,
    );
  });
  const ofOthers = ([...INTEGERS, "bool"] as const).flatMap((scalar) =>
    VECTOR_SIZES.map((size) => {
      const type = typeOf(scalar, size);
      const chosen = components(size, (c) => `t.${c} ? b.${c} : a.${c}`);
      return `${type} lv_mix(${type} a, ${type} b, bvec${size} t) { return ${type}(${chosen}); }`;
    })
  );
  return [...ofFloats, ...ofOthers];
}

function ldexps(): string[] {
  return SIZES.map((size) => {
    const type = typeOf("float", size);
    return `${type} ldexp(${type} x, ${typeOf("int", size)} power) { return x * exp2(${type}(power)); }`;
  });
}

/** The overloads of a function from an integer `x` to an `int`, which `body` writes for a scalar. */
function bitQuery(name: string, body: string): string[] {
  return INTEGERS.flatMap((scalar) =>
    SIZES.map((size) => {
      const result = typeOf("int", size);
      const code = size === 1 ? body : `return ${result}(${components(size, (c) => `${name}(x.${c})`)});`;
      return `${result} ${name}(${typeOf(scalar, size)} x) { ${code} }`;
    })
  );
}

const FOR_EACH_BIT = "for (int i = 0; i < 32; i++)";
const BIT = "int(x >> i) & 1";
/** 1 for a negative `int`, whose leading bit is its highest 0. */
const SIGN = "int(float(x) < 0.0)";

const POLYFILLS: Readonly<Record<string, () => string[]>> = {
  lv_remainder: remainders,
  lv_mix: mixes,
  ldexp: ldexps,
  bitCount: () => bitQuery("bitCount", `int count = 0; ${FOR_EACH_BIT} count += ${BIT}; return count;`),
  findLSB: () => bitQuery("findLSB", `${FOR_EACH_BIT} if ((${BIT}) == 1) return i; return -1;`),
  findMSB: () => bitQuery("findMSB", `int last = -1; ${FOR_EACH_BIT} if ((${BIT}) != ${SIGN}) last = i; return last;`),
};

/** Where the parenthesis that encloses a place opens. */
function openingBefore(glsl: string, place: number): number {
  let depth = 0;
  for (let i = place; i >= 0; i--) {
    if (glsl[i] === ")") depth++;
    if (glsl[i] === "(") depth--;
    if (depth < 0) return i;
  }
  throw new Error("The translator wrote a remainder outside parentheses");
}

/** The translator writes `%` only for integers, and always as `(a % b)`. */
function callRemainders(glsl: string): string {
  for (let place = glsl.indexOf(" % "); place >= 0; place = glsl.indexOf(" % ", place)) {
    const opening = openingBefore(glsl, place);
    glsl = `${glsl.slice(0, opening)}lv_remainder${glsl.slice(opening, place)},${glsl.slice(place + " %".length)}`;
  }
  return glsl;
}

/** One stage's GLSL, with the functions that it needs after its statements of precision. */
export function withPolyfills(translated: string): string {
  const glsl = callRemainders(translated).replace(/\bmix\(/g, "lv_mix(");
  const needed = Object.keys(POLYFILLS).filter((name) => new RegExp(`\\b${name}\\(`).test(glsl));
  const functions = needed.flatMap((name) => POLYFILLS[name]());
  return glsl.replace("precision highp int;", (precision) => [precision, ...functions].join("\n"));
}
