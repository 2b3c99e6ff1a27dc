import { checkNotNegative, listOf, show } from "../../core/check.ts";
import { Font } from "../../font/font.ts";
import { checkColor, Color } from "../../gfx/color.ts";
import { NineSlice } from "../../gfx/image/nine_slice.ts";

/** A rectangle with round corners, which needs no image. */
export interface UiShape {
  /** What fills it. */
  color: Color;
  /** The colour of a thin line inside its edge. */
  border?: Color;
  /** Of its corners. The default is 0. */
  radius?: number;
}

/** What is drawn over a widget's box, at any size. One nine-slice serves any number of widgets. */
export type UiSurface = UiShape | NineSlice;

/** How all the widgets of a {@linkcode Ui} look. Lengths are in scene coordinates. */
export interface UiTheme {
  /** Of all text, unless a label has its own. */
  font: Font;
  /** The colour of text. */
  text: Color;
  /** The colour of arrows, of a dialog's title and of the ring that shows the focus. */
  accent: Color;
  /** What covers the scene behind a dialog. */
  backdrop: Color;
  /** Behind panels and dialogs. */
  panel: UiSurface;
  /** Behind buttons and choices. */
  button: UiSurface;
  /** A button under the pointer. */
  buttonHovered: UiSurface;
  /** A button that is held down. */
  buttonPressed: UiSurface;
  /** The empty part of a slider, a progress bar or a toggle. */
  track: UiSurface;
  /** Their full part. */
  fill: UiSurface;
  /** What moves along a slider, a toggle or a scroll bar. */
  knob: UiSurface;
  /** Behind a list. */
  list: UiSurface;
  /** Behind a list's selected row. */
  selection: UiSurface;
  /** Behind a tooltip. */
  tooltip: UiSurface;
  /** Around the widget that has the focus. By default it is a line in the accent colour. */
  focus: UiSurface | null;
  /** Inside a panel, and on either side of a button's text. */
  padding: number;
  /** Between the children of a row, a column or a grid. */
  gap: number;
  /** The least height of a control. */
  controlHeight: number;
}

const COLORS = ["text", "accent", "backdrop"] as const;
const LENGTHS = ["padding", "gap", "controlHeight"] as const;
/** A radius that makes a half circle of any end. */
const ROUND = 1000;

/** The default theme, with a game's changes. Surfaces that it leaves alone follow its accent. */
export function createTheme(font: Font, changes: Partial<UiTheme>): UiTheme {
  const accent = checkColor("A theme's accent", changes.accent ?? Color.parse("#5cb3ff"));
  const slate = Color.parse("#303a52");
  const edge = Color.WHITE.withAlpha(0.12);
  const theme: UiTheme = {
    font,
    text: Color.parse("#eef2fa"),
    accent,
    backdrop: new Color(0.01, 0.02, 0.05, 0.6),
    panel: { color: Color.parse("#1b2132"), border: edge, radius: 14 },
    button: { color: slate, border: edge, radius: 8 },
    buttonHovered: { color: slate.mix(accent, 0.22), border: accent.withAlpha(0.6), radius: 8 },
    buttonPressed: { color: slate.mix(Color.BLACK, 0.3), border: accent, radius: 8 },
    track: { color: Color.parse("#3a445e"), radius: ROUND },
    fill: { color: accent, radius: ROUND },
    knob: { color: Color.parse("#eef2fa"), radius: ROUND },
    list: { color: Color.parse("#121725"), border: edge, radius: 8 },
    selection: { color: accent.withAlpha(0.3), radius: 6 },
    tooltip: { color: Color.parse("#0a0d16"), border: Color.WHITE.withAlpha(0.3), radius: 6 },
    focus: null,
    padding: 16,
    gap: 10,
    controlHeight: 44,
  };
  for (const [name, value] of Object.entries(changes)) {
    if (!Object.hasOwn(theme, name)) {
      throw new TypeError(`A theme has no ${show(name)}; it has ${listOf(Object.keys(theme))}`);
    }
    if (value !== undefined) Reflect.set(theme, name, value);
  }
  return checkTheme(theme);
}

export function checkFont(name: string, font: Font): Font {
  if (!(font instanceof Font)) throw new TypeError(`${name} must be a Font, but is ${show(font)}`);
  return font;
}

export function checkSurface(name: string, surface: UiSurface): UiSurface {
  if (surface instanceof NineSlice || surface?.color instanceof Color) return surface;
  throw new TypeError(`${name} must be a NineSlice or a shape such as { color, radius: 8 }, but is ${show(surface)}`);
}

function checkTheme(theme: UiTheme): UiTheme {
  const { font, focus, ...rest } = theme;
  checkFont("A theme's font", font);
  if (focus !== null) checkSurface("A theme's focus", focus);
  for (const name of COLORS) checkColor(`A theme's ${name}`, theme[name]);
  for (const name of LENGTHS) checkNotNegative(`A theme's ${name}`, theme[name]);
  const others: readonly string[] = [...COLORS, ...LENGTHS];
  for (const [name, value] of Object.entries(rest)) {
    if (!others.includes(name)) checkSurface(`A theme's ${name}`, value as UiSurface);
  }
  return theme;
}
