import { assertEquals } from "@std/assert";
import { createLoader, encodePng, Font, SpriteSheet, TileMap } from "@leveret/engine";
import { serve } from "../support/files.ts";

const PICTURE = encodePng(new ImageData(4, 4));
const FILES = {
  "/v2/map.tmx": `<map orientation="orthogonal" width="1" height="1" tilewidth="4" tileheight="4">
    <tileset firstgid="1" source="moved.tsx"/></map>`,
  "/sets/rock.tsx": `<tileset name="rock" tilewidth="4" tileheight="4" tilecount="1" columns="1">
    <image source="rock.png" width="4" height="4"/></tileset>`,
  "/sets/rock.png": PICTURE,
  "/v2/sheet.json":
    '{ "frames": { "a": { "frame": { "x": 0, "y": 0, "w": 4, "h": 4 } } }, "meta": { "image": "a.png" } }',
  "/v2/font.fnt": `info size=4\ncommon lineHeight=4 base=4 pages=1\npage id=0 file="a.png"
char id=65 x=0 y=0 width=4 height=4 xoffset=0 yoffset=0 xadvance=5 page=0`,
  "/v2/a.png": PICTURE,
};

function redirectingServer() {
  return serve(({ url }) => {
    const { pathname } = new URL(url);
    const location = pathname === "/v2/moved.tsx"
      ? "/sets/rock.tsx"
      : /^\/\w+\.\w+$/.test(pathname) && `/v2${pathname}`;
    if (location && pathname !== "/a.png") return new Response(null, { status: 302, headers: { location } });
    return new Response(FILES[pathname] ?? "", { status: pathname in FILES ? 200 : 404 });
  });
}

Deno.test("the files that a redirected map, tileset, sheet or font names lie beside its new address", async () => {
  using server = redirectingServer();
  using map = await TileMap.load(`${server.url}/map.tmx`);
  using _sheet = await SpriteSheet.load(`${server.url}/sheet.json`);
  using font = await Font.load(`${server.url}/font.fnt`);
  assertEquals([map.bounds.width, font.widthOf("AA")], [4, 10]);
});

Deno.test("a redirected file keeps its reference, and still cannot name a file on the disk", async () => {
  using server = redirectingServer();
  const loader = createLoader(`${server.url}/map.tmx`);
  await loader.bytes();
  const references = [loader, loader.resolve("art\\a.png"), loader.resolve("/a.png")].map((each) => each.reference);
  assertEquals(references, ["/map.tmx", "/v2/art/a.png", "/a.png"].map((path) => server.url + path));
  assertEquals(new URL(loader.resolve("file:///a.png").reference).origin, server.url);
});
