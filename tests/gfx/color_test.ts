import { assert, assertEquals, assertThrows } from "@std/assert";
import { Color } from "@leveret/engine";

Deno.test("Color reads every CSS notation for sRGB", () => {
  const cases = {
    " RebeccaPurple ": "#663399",
    "transparent": "#00000000",
    "#F80": "#ff8800",
    "#f808": "#ff880088",
    "#12345678": "#12345678",
    "rgb(255, 128, 0)": "#ff8000",
    "rgba(255,0,0,.2)": "#ff000033",
    "rgb(100% 0% 20% / 40%)": "#ff003366",
    "hsl(120, 100%, 25%)": "#008000",
    "hsl(210deg 50% 40%)": "#336699",
    "hsla(-0.5turn 100% 50% / 0.6)": "#00ffff99",
  };
  for (const [css, hex] of Object.entries(cases)) assertEquals(String(Color.parse(css)), hex, css);
  for (const css of ["", "#12", "#12345", "reddish", "rgb(1,2)", "rgb(1px,2,3)", "hsl(a,b,c)", "constructor"]) {
    assertThrows(() => Color.parse(css), SyntaxError, `"${css}"`);
  }
});

Deno.test("Color is immutable, clamps its channels and refuses NaN", () => {
  const color = new Color(2, 0.5, -1);
  assertEquals([color.red, color.green, color.blue, color.alpha], [1, 0.5, 0, 1]);
  assertThrows(() => Object.assign(color, { red: 0 }), TypeError);
  assertThrows(() => new Color(0, NaN, 0), RangeError, "green");
  assert(color.withAlpha(0.5).multiply(color).equals(new Color(1, 0.25, 0, 0.5)));
  assert(color.mix(Color.TRANSPARENT, 0.5).equals(new Color(0.5, 0.25, 0, 0.5)));
  assertEquals(String(Color.fromHsl(4 * Math.PI / 3, 1, 0.5)), "#0000ff");
});
