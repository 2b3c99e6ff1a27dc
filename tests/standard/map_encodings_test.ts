import { assertEquals } from "@std/assert";
import { loadMap, tmx } from "../support/maps.ts";

function mapWithLayer(name: string, encoding: string) {
  const layer = `<layer name="${name}" width="2" height="1"><data encoding="csv">1,2</data></layer>`;
  return tmx(layer).replace("UTF-8", encoding);
}

Deno.test("a map in UTF-16 of either byte order needs no byte-order mark", async () => {
  const text = mapWithLayer("Лес", "UTF-16");
  for (const littleEndian of [true, false]) {
    const view = new DataView(new ArrayBuffer(text.length * 2));
    for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), littleEndian);
    using map = await loadMap(new Uint8Array(view.buffer));
    assertEquals(map.layers[0].name, "Лес");
  }
});

Deno.test("a map is read in the encoding that its XML declaration names", async () => {
  // In Windows-1251, these three bytes spell "Лес".
  const text = mapWithLayer("\xcb\xe5\xf1", "windows-1251");
  using map = await loadMap(Uint8Array.from(text, (letter) => letter.charCodeAt(0)));
  assertEquals(map.layers[0].name, "Лес");
});
