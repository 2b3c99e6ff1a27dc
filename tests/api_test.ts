import { assert, assertEquals } from "@std/assert";
import { ROOT, runDeno } from "./support/files.ts";
import { succeeds } from "./support/projects.ts";

const LISTING = `${ROOT}tests/api.txt`;
const MEMBER =
  /^ {2}(?:(?:static|readonly|get|set|async|protected|abstract|override) )*(\w+|\[Symbol\.\w+\])\??(?:[(<:]|$)/;

/** A line for each argument that may be left out. The text form does not show those that have a default. */
function listOptionalArguments({ name, declarations }) {
  const signatures = declarations.flatMap(({ def = {} }) => [
    ["call", def.params],
    ...(def.constructors ?? []).filter(isOffered).map(({ params }) => ["constructor", params]),
    ...(def.methods ?? []).filter(isOffered).map((method) => [method.name, (method.functionDef ?? method).params]),
  ]);
  return signatures.flatMap(([member, params = []]) =>
    params.flatMap(({ kind, optional }, i) =>
      optional || kind === "assign" ? [`${name}: ${member} may go without argument ${i + 1}`] : []
    )
  );
}

function isOffered(member) {
  return member.accessibility !== "private" && !member.name.startsWith("[");
}

/** A line for each export of an entry point, and for each of its members. */
async function listApi(entry: string) {
  const { nodes } = JSON.parse(await succeeds(runDeno(["doc", "--json", entry])));
  const membersOf = new Map(
    Object.values(nodes)[0].symbols.map(({ name, declarations: [{ def }] }) => [
      name,
      ["constructor", ...[...def?.properties ?? [], ...def?.methods ?? []].map((member) => member.name)],
    ]),
  );
  // The text form leaves out properties that have both a getter and a setter.
  const settable = Object.values(nodes)[0].symbols.flatMap(({ name, declarations: [{ def }] }) =>
    (def?.methods ?? []).filter(({ kind }) => kind === "setter").map((method) => `${name}: get and set ${method.name}`)
  );
  const lines = (await succeeds(runDeno(["doc", entry]))).split(/^Defined in .*\n\n/m).flatMap((block) => {
    const [head, ...lines] = block.split("\n");
    const name = /^(?:abstract |async )?(?:class|interface|function|type|const) (\w+)/.exec(head)?.[1];
    if (!membersOf.has(name)) return [];
    const isPublic = (line) => membersOf.get(name).includes(MEMBER.exec(line)?.[1]);
    return [head, ...lines.filter(isPublic).map((line) => `${name}: ${line.trim()}`)];
  });
  return [...lines, ...settable, ...Object.values(nodes)[0].symbols.flatMap(listOptionalArguments)];
}

Deno.test("the API is as tests/api.txt lists it: nothing has gone, and nothing is there by accident", async () => {
  const now = new Set([...await listApi("mod.ts"), ...await listApi("standard/testing/mod.ts")]);
  for (const entry of ["core", "geom", "gfx", "font", "standard"]) {
    for (const name of Object.keys(await import(`../${entry}/mod.ts`))) now.add(`export ${entry} ${name}`);
  }
  const listed = Deno.readTextFileSync(LISTING).split("\n").filter(Boolean);
  assertEquals(
    listed.filter((line) => !now.has(line)),
    [],
    "Released programs may use these. If one has only grown, edit its line.",
  );
  if (Deno.env.get("LEVERET_UPDATE_API")) {
    Deno.writeTextFileSync(LISTING, `${[...now].join("\n")}\n`);
  } else {
    assertEquals([...now.difference(new Set(listed))], [], "To release these for good, run with LEVERET_UPDATE_API=1.");
  }
  assert(now.size > 900);
});
