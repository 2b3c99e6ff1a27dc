import { assert, assertEquals } from "@std/assert";
import { filesIn, ROOT, runDeno, tempFolder } from "./support/files.ts";

const pages = filesIn(`${ROOT}docs`, /\.md$/);

Deno.test("the manual's examples pass the type check and run", async () => {
  const config = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));
  const imports = { ...config.imports, "@std/assert": `${ROOT}tools/assert_adapter.ts` };
  for (const [name, path] of Object.entries(config.exports)) imports[config.name + name.slice(1)] = ROOT + path;
  using folder = tempFolder({ "deno.json": JSON.stringify({ imports, unstable: config.unstable, lock: false }) });
  const examples = pages.flatMap((page) =>
    [...Deno.readTextFileSync(page).matchAll(/^```ts\n([^]*?)^```/gm)]
      .map(([, code], i) => folder.write(`${page.split("/").pop()}.${i}.ts`, code))
  );
  assert(examples.length > 3);
  const { code, out, err } = await runDeno(["test", "-A", `--config=${folder.path}/deno.json`, ...examples]);
  assertEquals(code, 0, out + err);
});

Deno.test("the README lists every page, and every link leads to a file", () => {
  const readme = `${ROOT}README.md`;
  for (const page of pages) assert(Deno.readTextFileSync(readme).includes(page.slice(ROOT.length)), page);
  for (const page of [readme, ...pages]) {
    for (const [, link] of Deno.readTextFileSync(page).matchAll(/\]\((?!https:)([^)#]+)/g)) {
      Deno.statSync(page.replace(/[^/]*$/, link));
    }
  }
});

Deno.test("the manual covers each property that deno doc leaves out", () => {
  const page = Deno.readTextFileSync(`${ROOT}docs/properties.md`);
  const api = Deno.readTextFileSync(`${ROOT}tests/api.txt`);
  const hidden = [...api.matchAll(/^(\w+): get and set (\w+)$/gm)].map(([, owner, name]) => `${owner}.${name}`);
  const covered = [...page.matchAll(/`([A-Z]\w+\.\w+)`/g)].map(([, property]) => property);
  assertEquals(covered.toSorted(), hidden.toSorted());
});

Deno.test("each file that the architecture names is there", () => {
  const files = [...Deno.readTextFileSync(`${ROOT}docs/architecture.md`).matchAll(/`(\w+\/[\w/]+\.ts)`/g)];
  assert(files.length > 15);
  for (const [, file] of files) Deno.statSync(ROOT + file);
});
