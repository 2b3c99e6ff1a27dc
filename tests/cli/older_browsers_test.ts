import { assert, assertEquals } from "@std/assert";
import { FOR_OLDER_BROWSERS } from "../../cli/bundling/older_browsers.ts";
import { filesIn, ROOT, runDeno } from "../support/files.ts";
import { succeeds } from "../support/projects.ts";

/** Newer than Safari 16.4, Chrome 110 or Firefox 125, and without a stand-in. */
const TOO_NEW = [
  /\.(toBase64|toHex|fromHex|isWellFormed|toWellFormed|isSubsetOf|isSupersetOf|isDisjointFrom|getOrInsert\w*)\(/,
  /\b(Object\.groupBy|Array\.fromAsync|Iterator\.from|URL\.parse|Promise\.try|RegExp\.escape|AbortSignal\.any)\(/,
  /(?<!json)\.(values|keys|entries)\(\)\s*\.(map|filter|reduce|some|every|find|take|drop|flatMap|forEach|toArray)\(/,
  /\b(Float16Array|DisposableStack|Math\.sumPrecise)\b|[rR]esponse\b.*\.bytes\(\)/,
];
const ONLY_IN_DENO = /\/sdl\/|\/(file_system|font_folders|store)\.ts$/;

Deno.test("what runs in a page uses nothing that older browsers lack", () => {
  const files = ["core", "geom", "gfx", "font", "standard", "examples"].flatMap((name) =>
    filesIn(ROOT + name, /\.ts$/)
  );
  assert(files.length > 300);
  const uses = files.filter((file) => !ONLY_IN_DENO.test(file)).flatMap((file) => {
    const code = Deno.readTextFileSync(file);
    return TOO_NEW.flatMap((pattern) => pattern.exec(code)?.slice(0, 1).map((use) => `${file}: ${use}`) ?? []);
  });
  assertEquals(uses, []);
});

Deno.test("the stand-ins answer as the real functions do", async () => {
  const ask = `const { promise, resolve } = Promise.withResolvers();
    resolve(7);
    console.log(await promise, Map.groupBy(new Set([1, 2, 3, 5]), (n, i) => (n + i) % 2), URL.canParse("a"),
      URL.canParse("a", "https://example.com"), Uint8Array.fromBase64("AP+A\\n fw=="));`;
  const remove = "delete Map.groupBy; delete Promise.withResolvers; delete URL.canParse; delete Uint8Array.fromBase64;";
  const real = await succeeds(runDeno(["eval", ask]));
  assertEquals(await succeeds(runDeno(["eval", remove + FOR_OLDER_BROWSERS + ask])), real);
});
