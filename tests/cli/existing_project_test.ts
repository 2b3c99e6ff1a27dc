import { assertEquals, assertStringIncludes } from "@std/assert";
import { filesIn, tempFolder } from "../support/files.ts";
import { cli } from "../support/projects.ts";

Deno.test("new refuses a folder with a deno.jsonc, which its deno.json would hide", async () => {
  using folder = tempFolder({ "deno.jsonc": "{}" });
  const { code, err } = await cli(["new", folder.path]);
  assertEquals(code, 1);
  assertStringIncludes(err, '"deno.jsonc" already');
  assertEquals(filesIn(folder.path), [`${folder.path}/deno.jsonc`]);
});
