// Guesses from a game's code which assets it loads before its first frame, so that the page can ask for them at once.
// A wrong guess costs a round trip or a little download, and never changes what the game does.

import { type AnyNode, parse, type Program } from "acorn";
import { join, posix } from "node:path";

/** A module of the game as JavaScript, with its path from the root. */
export interface GameScript {
  readonly path: string;
  readonly code: string;
}

export interface FirstAssets {
  /** Those that it waits for before it runs. */
  readonly certain: readonly string[];
  /** A few more that the code names, and that are too small to be worth a doubt. */
  readonly guesses: readonly string[];
  /** All that the code names. */
  readonly named: readonly string[];
}

interface Module {
  readonly path: string;
  readonly program: Program;
  /** The bodies of its functions and static methods, by names such as "start" and "Level.load". */
  readonly functions: Map<string, AnyNode>;
}

/** The most that is fetched of assets that the code names but may not need at first, in bytes and in files. */
const GUESS_BYTES = 4000;
const GUESS_FILES = 4;

/** Code in these may run later, or never. */
const UNCERTAIN = /Function|Class|Conditional|Logical|^(If|Switch|While|For\w*)Statement$|^CatchClause$/;

export async function findFirstAssets(
  scripts: readonly GameScript[],
  assets: readonly string[],
  root: string,
): Promise<FirstAssets> {
  const known = new Set(assets);
  const byFileName = Map.groupBy(assets, (asset) => posix.basename(asset));
  const assetFor = (text: string, { path }: Module) =>
    [posix.join(posix.dirname(path), text), posix.normalize(text)].find((each) => known.has(each));

  const modules = scripts.flatMap(tryParse);
  const certain = new Set(awaitedStrings(modules).flatMap(([text, module]) => assetFor(text, module) ?? []));
  // A helper may put a folder before a name.
  const named = new Set(
    modules.flatMap((module) => {
      return stringsIn(module.program).flatMap((text) => assetFor(text, module) ?? byFileName.get(text)?.[0] ?? []);
    }),
  );

  const guesses: string[] = [];
  let room = GUESS_BYTES;
  for (const asset of named.difference(certain)) {
    const { size } = await Deno.stat(join(root, asset));
    if (size > room || guesses.length === GUESS_FILES) continue;
    guesses.push(asset);
    room -= size;
  }
  return { certain: [...certain], guesses, named: [...named] };
}

/** The parser lacks the newest syntax, such as decorators. */
function tryParse({ path, code }: GameScript): Module[] {
  try {
    const program = parse(code, { ecmaVersion: "latest", sourceType: "module" });
    return [{ path, program, functions: functionsOf(program) }];
  } catch {
    return [];
  }
}

/** The strings in each `await` that is sure to come before the first `.run()`, with their modules. */
function awaitedStrings(modules: readonly Module[]): [string, Module][] {
  const strings: [string, Module][] = [];
  const followed = new Set<AnyNode>();
  let isRunning = false;

  // `resultIsAwaited` is about the function that the node is in.
  const visit = (node: AnyNode, module: Module, isAwaited: boolean, resultIsAwaited: boolean): void => {
    if (isRunning || UNCERTAIN.test(node.type)) return;
    if (isAwaited && node.type === "Literal" && typeof node.value === "string") strings.push([node.value, module]);
    const awaits = isAwaited || node.type === "AwaitExpression" || (resultIsAwaited && node.type === "ReturnStatement");
    for (const child of childrenOf(node)) visit(child, module, awaits, resultIsAwaited);
    if (node.type !== "CallExpression") return;

    const name = nameOf(node.callee);
    if (name.endsWith(".run")) isRunning = true;
    const home = [module, ...modules].find(({ functions }) => functions.has(name));
    const body = home?.functions.get(name);
    if (!home || !body || followed.has(body)) return;
    followed.add(body);
    visit(body, home, isAwaited && body.type !== "BlockStatement", isAwaited);
  };
  for (const module of modules) visit(module.program, module, false, false);
  return strings;
}

function nameOf(node: AnyNode | null | undefined): string {
  if (node?.type === "MemberExpression") return `${nameOf(node.object)}.${nameOf(node.property)}`;
  return node?.type === "Identifier" ? node.name : "?";
}

function functionsOf(program: Program): Map<string, AnyNode> {
  const bodies = new Map<string, AnyNode>();
  for (const statement of program.body) {
    const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
    if (node?.type === "FunctionDeclaration") bodies.set(node.id.name, node.body);
    for (const { id, init } of node?.type === "VariableDeclaration" ? node.declarations : []) {
      if (init?.type === "ArrowFunctionExpression") bodies.set(nameOf(id), init.body);
    }
    if (node?.type !== "ClassDeclaration") continue;
    for (const member of node.body.body) {
      const isStaticMethod = member.type === "MethodDefinition" && member.static;
      if (isStaticMethod) bodies.set(`${node.id.name}.${nameOf(member.key)}`, member.value.body);
    }
  }
  return bodies;
}

function stringsIn(node: AnyNode): string[] {
  if (node.type === "ImportDeclaration" || node.type === "ImportExpression") return [];
  if (node.type === "Literal") return typeof node.value === "string" ? [node.value] : [];
  return childrenOf(node).flatMap(stringsIn);
}

function childrenOf(node: AnyNode): AnyNode[] {
  return Object.values(node).flat().filter((value) => typeof value?.type === "string");
}
