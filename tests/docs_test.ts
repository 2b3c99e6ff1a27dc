import { assert, assertEquals } from "@std/assert";
import { filesIn, ROOT, runDeno, tempFolder } from "./support/files.ts";

const pages = filesIn(`${ROOT}docs`, /\.md$/);

/** The blocks of TypeScript in a page, or in a module's doc comments. */
function examplesIn(file: string) {
  const text = Deno.readTextFileSync(file);
  const prose = file.endsWith(".md") ? text : text.replace(/^ *\* ?/gm, "");
  return Array.from(prose.matchAll(/^```ts\n([^]*?)^```/gm), ([, code]) => `${code}export {};\n`);
}

Deno.test("the examples in the manual and in doc comments pass the type check and run", async () => {
  const config = JSON.parse(Deno.readTextFileSync(`${ROOT}deno.json`));
  const imports = { ...config.imports, "@std/assert": `${ROOT}tools/assert_adapter.ts` };
  for (const [name, path] of Object.entries(config.exports)) imports[config.name + name.slice(1)] = ROOT + path;
  using folder = tempFolder({ "deno.json": JSON.stringify({ imports, unstable: config.unstable, lock: false }) });
  const sources = ["core", "geom", "gfx", "font", "standard"].flatMap((name) => filesIn(ROOT + name, /\.ts$/));
  const examples = [...pages, ...sources].flatMap((file) => {
    const name = file.slice(ROOT.length).replaceAll("/", "-");
    return examplesIn(file).map((code, i) => folder.write(`${name}.${i}.ts`, code));
  });
  assert(examples.length > 100);
  // One process for all loads the engine once.
  const main = folder.write("main.ts", examples.map((file) => `await import(${JSON.stringify(file)});\n`).join(""));
  const { code, out, err } = await runDeno(["run", "-A", "--check", `--config=${folder.path}/deno.json`, main]);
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
