import { assertEquals } from "@std/assert";
import { Font, TextSkin } from "@leveret/engine";
import { draw, headless } from "../support/drawing.ts";

/** A font whose letters are 10 pixels wide, and the left end of each line that it has drawn. */
function gridFont() {
  const lefts: number[] = [];
  const font = new Font("grid", {
    valid: true,
    lineHeight: 10,
    widthOf: (line) => line.length * 10,
    render: (_g, _line, x) => void lefts.push(x),
    destroy() {},
  });
  return { font, lefts };
}

Deno.test("a text skin aligns its lines within its block", async () => {
  using game = await headless();
  const cases = { left: [-50, -50], center: [-20, -10], right: [10, 30] };
  for (const [align, expected] of Object.entries(cases)) {
    const { font, lefts } = gridFont();
    const skin = new TextSkin(font, "hare\nup", { wrapWidth: 100, align });
    await draw(game, (g) => skin.render(g));
    assertEquals(lefts, expected, align);
  }
});

Deno.test("a paragraph is indented once, and each line of several paragraphs is", () => {
  const { font } = gridFont();
  font.indent = 2;
  assertEquals(font.toParagraph("one\ntwo", 100, true), ["  one", "two"]);
  assertEquals(font.toParagraphs("one\ntwo", 100), ["  one", "  two"]);
});
