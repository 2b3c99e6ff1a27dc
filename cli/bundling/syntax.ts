// A game's modules as syntax trees, for the few things that a build reads from their code.

import { type AnyNode, parse, type Program } from "acorn";

export type { AnyNode, Program };

/** A module of the game as JavaScript, with its path from the root. */
export interface GameScript {
  readonly path: string;
  readonly code: string;
}

/** Undefined if the code has syntax that the parser lacks, such as decorators. */
export function tryParse(code: string): Program | undefined {
  try {
    return parse(code, { ecmaVersion: "latest", sourceType: "module" });
  } catch {
    return undefined;
  }
}

export function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node).flat().filter((value) => typeof value?.type === "string");
}

/** A node and all within it, apart from nodes whose type matches `skipped`, and what is in those. */
export function nodesIn(node: AnyNode, skipped?: RegExp): AnyNode[] {
  if (skipped?.test(node.type)) return [];
  return [node, ...childrenOf(node).flatMap((child) => nodesIn(child, skipped))];
}

/** Such as "start" or "Level.load", with "?" for a part that has no name. */
export function nameOf(node: AnyNode | null | undefined): string {
  if (node?.type === "MemberExpression") return `${nameOf(node.object)}.${nameOf(node.property)}`;
  return node?.type === "Identifier" ? node.name : "?";
}

/** The strings in some code, without the names of modules that it imports. */
export function stringsIn(node: AnyNode): string[] {
  return nodesIn(node, /^Import(Declaration|Expression)$/).flatMap((each) => {
    return each.type === "Literal" && typeof each.value === "string" ? [each.value] : [];
  });
}

/** Whether a module has an `await` outside its functions. It is true where that cannot be told. */
export function mayAwaitAtTop(code: string): boolean {
  if (!/\bawait\b/.test(code)) return false;
  const program = tryParse(code);
  return !program || nodesIn(program, /Function/).some((node) => {
    if (node.type === "VariableDeclaration") return node.kind === "await using";
    return node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await);
  });
}

/** Whether the first value of some class's field is worked out from `this`. */
export function hasFieldFromThis(code: string): boolean {
  const program = tryParse(code);
  return program !== undefined && nodesIn(program).some((node) => {
    if (node.type !== "PropertyDefinition" || node.static || !node.value || /Function/.test(node.value.type)) {
      return false;
    }
    return nodesIn(node.value).some(({ type }) => type === "ThisExpression");
  });
}
