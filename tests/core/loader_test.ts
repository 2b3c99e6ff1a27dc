import { pathToFileURL } from "node:url";
import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import { AssetError, createLoader } from "@leveret/engine";
import { serve, tempFolder } from "../support/files.ts";

const text = async (loader) => new TextDecoder().decode(await loader.bytes());

Deno.test("a loader reads paths, file URLs, data URLs and bytes, and finds neighbours", async () => {
  using folder = tempFolder({ "maps/cave.txt": "cave", "tile sets/é #1%.txt": "rock" });
  const path = `${folder.path}/maps/cave.txt`;
  for (const source of [path, path.replaceAll("/", "\\"), pathToFileURL(path), pathToFileURL(path).href]) {
    assertEquals(await text(createLoader(source)), "cave");
    assertEquals(await text(createLoader(source).resolve("..\\tile sets/./é #1%.txt")), "rock");
  }
  assertEquals(createLoader("../maps/cave.tmx").resolve("../../x.png").reference, "../../x.png");
  assertEquals(await text(createLoader("data:,hello")), "hello");
  assertEquals(await text(createLoader(new Uint8Array([104, 105]))), "hi");
  await assertRejects(() => createLoader(new Uint8Array(1)).resolve("a.png").bytes(), AssetError, "no folder");
  assertThrows(() => createLoader(undefined), TypeError, "but is undefined");
});

Deno.test("a missing file or a folder is an AssetError that names it", async () => {
  const error = await assertRejects(
    () => createLoader("no/such.png").bytes(),
    AssetError,
    '"no/such.png": the file was not found',
  );
  assertEquals(error.source, "no/such.png");
  await assertRejects(() => createLoader("tests").bytes(), AssetError, "a folder, not a file");
});

Deno.test("a name in another letter case or accent encoding loads, unless that is ambiguous", async () => {
  using folder = tempFolder({ "Art/Héros.PNG": "hero", "Art/a.png": "lower", "Art/A.png": "upper" });
  assertEquals(await text(createLoader(`${folder.path}/art/../ART/${"héros".normalize("NFD")}.png`)), "hero");
  if (Deno.build.os !== "linux") return;
  assertEquals(await text(createLoader(`${folder.path}/Art/a.png`)), "lower");
  await assertRejects(() => createLoader(`${folder.path}/Art/a.PNG`).bytes(), AssetError, "could mean");
});

Deno.test("a file past the size limit is refused unread", async () => {
  using folder = tempFolder({ "huge.png": "" });
  await Deno.truncate(`${folder.path}/huge.png`, 2 ** 29 + 1);
  await assertRejects(() => createLoader(`${folder.path}/huge.png`).bytes(), AssetError, "512 MiB");
});

Deno.test("a download gives its bytes, or an AssetError for a status or a stall", async () => {
  let stalled;
  using server = serve((request) => {
    const path = decodeURIComponent(new URL(request.url).pathname);
    if (path === "/gone") return new Response("no", { status: 404 });
    if (path !== "/stall") return new Response(path);
    return new Response(
      new ReadableStream({
        start(controller) {
          stalled = controller;
          controller.enqueue(new Uint8Array(9));
        },
      }),
    );
  });
  const map = createLoader(`${server.url}/maps/cave.tmx?v=2`);
  assertEquals(await text(map.resolve("..\\art\\a #1.png")), "/art/a #1.png");
  assertEquals(new URL(map.resolve("file:///etc/hostname").reference).origin, server.url);
  await assertRejects(() => map.resolve("../gone").bytes(), AssetError, "answered 404");
  await assertRejects(
    () => createLoader(`${server.url}/stall`, { timeout: 0.3 }).bytes(),
    AssetError,
    "nothing for 0.3 s",
  );
  assertEquals(typeof stalled, "object");
});
