// Works out the strings that an expression may come to, where a game builds them from constants and lists.
// It is only a guess: variables go by their names alone, whatever their scope or module.

import { type AnyNode, nameOf } from "./syntax.ts";

/** A string, with the path of the module that wrote it. */
export interface Text {
  readonly text: string;
  readonly from: string;
}

/** An array or an object is a map, with the values that each of its members may have. */
export type Value = Text | Map<string, Value[]>;

/** It stands in a string for a part that cannot be worked out. */
const UNKNOWN = "*";
/** The most values that an expression is followed to. */
const MAX_VALUES = 200;
/** These give the address of the file that their first argument names. */
const ADDRESS_OF = /^URL$|\.resolve$/;

export class Constants {
  readonly #variables = new Map<string, Value[]>();

  bind(variable: AnyNode | undefined, values: Value[]): void {
    if (variable?.type === "Identifier") this.#variables.set(variable.name, values);
  }

  textsOf(node: AnyNode, from: string): Text[] {
    return this.valuesOf(node, from).flatMap((value) => value instanceof Map ? [] : value);
  }

  /** What a loop over the expression meets. */
  membersOf(node: AnyNode, from: string): Value[] {
    const members = this.valuesOf(node, from).flatMap((value) => value instanceof Map ? [...value.values()] : []);
    return members.flat().slice(0, MAX_VALUES);
  }

  valuesOf(node: AnyNode | null | undefined, from: string): Value[] {
    switch (node?.type) {
      case "Literal":
        return [{ text: String(node.value), from }];
      case "Identifier":
        return this.#variables.get(node.name) ?? [];
      case "TemplateLiteral": {
        const parts = node.quasis.flatMap(({ value }, i) => [value.cooked ?? "", node.expressions[i] ?? ""]);
        return this.#join(parts, from);
      }
      case "BinaryExpression":
        return node.operator === "+" ? this.#join([node.left, node.right], from) : [];
      case "ArrayExpression":
        return [new Map(node.elements.map((element, i) => [String(i), this.valuesOf(element, from)]))];
      case "ObjectExpression": {
        const properties = node.properties.filter((each) => each.type === "Property");
        return [new Map(properties.map((each) => [keyOf(each.key, each.computed), this.valuesOf(each.value, from)]))];
      }
      case "MemberExpression": {
        const key = keyOf(node.property, node.computed);
        return this.valuesOf(node.object, from).flatMap((value) => value instanceof Map ? value.get(key) ?? [] : []);
      }
      case "NewExpression":
      case "CallExpression":
        return ADDRESS_OF.test(nameOf(node.callee)) ? this.valuesOf(node.arguments[0], from) : [];
      default:
        return [];
    }
  }

  #join(parts: readonly (string | AnyNode)[], from: string): Text[] {
    let joined = [""];
    for (const part of parts) {
      const known = typeof part === "string" ? [part] : this.textsOf(part, from).map(({ text }) => text);
      const endings = known.length > 0 ? known : [UNKNOWN];
      joined = joined.flatMap((start) => endings.map((ending) => start + ending)).slice(0, MAX_VALUES);
    }
    return joined.map((text) => ({ text, from }));
  }
}

export function isPartlyUnknown(text: string): boolean {
  return text.includes(UNKNOWN);
}

function keyOf(key: AnyNode, isComputed: boolean): string {
  if (key.type === "Literal") return String(key.value);
  return isComputed ? UNKNOWN : nameOf(key);
}
