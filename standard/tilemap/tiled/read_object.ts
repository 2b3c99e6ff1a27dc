import { show } from "../../../core/check.ts";
import type { Json } from "../../../core/io/json.ts";
import { Font } from "../../../font/font.ts";
import { Typeface } from "../../../font/typeface.ts";
import { UnicodeRenderer } from "../../../font/unicode/unicode_renderer.ts";
import { Color } from "../../../gfx/color.ts";
import { MapObject, type ObjectData, type ObjectSpace, type ObjectText } from "../map_object.ts";
import { FLIP_SHIFT, ID_MASK, unpackFlip } from "../tile_quad.ts";
import type { Tile } from "../tileset.ts";
import type { TiledFile } from "./files.ts";
import { readPoints } from "./points.ts";
import { readColor, readLabels, readMeasure } from "./values.ts";

/** The tile of a global number without its flip. It throws if there is none. */
export type TileFinder = (gid: number) => Tile;

/** Tilesets have objects, whose templates have tilesets. Passing this in avoids a ring of imports. */
type TilesetsReader = (file: TiledFile, entries: Json[]) => Promise<{ findTile: TileFinder }>;

const SHAPES = ["text", "polygon", "polyline", "ellipse", "capsule", "point"] as const;
/** With all the bits of a flip. */
const MAX_GID = 2 ** 32 - 1;

// In pixels.
const DEFAULT_TEXT_SIZE = 16;
const MAX_TEXT_SIZE = 1024;

const VERTICAL_ALIGNS = new Map([["top", 0], ["center", 0.5], ["bottom", 1]]);

/** What an object without a template starts from. */
const DEFAULTS: ObjectData = {
  id: 0,
  name: "",
  className: "",
  properties: {},
  kind: "rectangle",
  x: 0,
  y: 0,
  width: 0,
  height: 0,
  rotation: 0,
  visible: true,
  opacity: 1,
  tile: null,
  flip: unpackFlip(0),
  points: [],
  text: null,
};

/** Reads the objects of one file. */
export class ObjectReader {
  constructor(
    readonly file: TiledFile,
    readonly findTile: TileFinder,
    readonly readTilesets: TilesetsReader,
  ) {}

  /** The objects of a layer, or the collision shapes of a tile. */
  async readAll(group: Json, space: ObjectSpace): Promise<MapObject[]> {
    const objects: MapObject[] = [];
    for (const json of group.at("objects").items()) {
      const data = await this.#read(json);
      objects.push(new MapObject(data, space));
    }
    return objects;
  }

  /** What the object or its template gives, and else what its tile does. */
  async #read(json: Json): Promise<ObjectData> {
    const data = await this.#readOwn(json);
    const { tile } = data;
    if (!tile) return data;

    this.file.countInherited(Object.keys(tile.properties).length);
    return {
      ...data,
      className: data.className || tile.className,
      properties: { ...tile.properties, ...data.properties },
      width: data.width || tile.skin.width,
      height: data.height || tile.skin.height,
    };
  }

  /** What the object gives, and else what its template does. */
  async #readOwn(json: Json): Promise<ObjectData> {
    const template = json.at("template");
    const base = template.exists ? await this.#readTemplate(template.string()) : DEFAULTS;
    this.file.countInherited(base.points.length + Object.keys(base.properties).length);

    const own = readLabels(json, this.file.loader, true);
    const gid = json.at("gid").integer(0, MAX_GID, 0);
    const shape = SHAPES.find((name) => json.at(name).exists && json.at(name).value !== false);
    const degrees = json.at("rotation");
    const size = (key: "width" | "height") => Math.max(0, readMeasure(json.at(key), base[key]));
    return {
      id: json.at("id").integer(0, Infinity, 0),
      name: own.name || base.name,
      className: own.className || base.className,
      properties: { ...base.properties, ...own.properties },
      kind: gid ? "tile" : shape ?? base.kind,
      x: readMeasure(json.at("x")),
      y: readMeasure(json.at("y")),
      width: size("width"),
      height: size("height"),
      rotation: degrees.exists ? readMeasure(degrees) * Math.PI / 180 : base.rotation,
      visible: json.at("visible").boolean(base.visible),
      opacity: readMeasure(json.at("opacity"), base.opacity),
      tile: gid ? this.findTile(gid & ID_MASK) : base.tile,
      flip: gid ? unpackFlip(gid >>> FLIP_SHIFT) : base.flip,
      points: shape === "polygon" || shape === "polyline" ? readPoints(json.at(shape)) : base.points,
      text: shape === "text" ? await this.#readText(json.at("text")) : base.text,
    };
  }

  #readTemplate(name: string): Promise<ObjectData> {
    return this.file.readNamed("template", name, async (file) => {
      const tileset = file.json.at("tileset");
      const object = file.json.at("object");
      if (!object.exists) throw object.wrong("an object");

      const { findTile } = await this.readTilesets(file, tileset.exists ? [tileset] : []);
      const reader = new ObjectReader(file, findTile, this.readTilesets);
      return reader.#readOwn(object);
    });
  }

  async #readText(json: Json): Promise<ObjectText> {
    const { state } = this.file;
    const family = json.at("fontfamily").string("sans-serif");
    const align = json.at("halign").string("left");
    const profile = {
      size: json.at("pixelsize").integer(1, MAX_TEXT_SIZE, DEFAULT_TEXT_SIZE),
      bold: json.at("bold").boolean(),
      italic: json.at("italic").boolean(),
      underline: json.at("underline").boolean(),
      strikethrough: json.at("strikeout").boolean(),
      features: { kern: json.at("kerning").boolean(true) },
    };
    if (align === "justify") this.file.warn("justified text is drawn aligned to the left");

    const font = await state.once(`font ${family} ${JSON.stringify(profile)}`, async () => {
      const typeface = await state.once(`typeface ${family}`, () => this.#findTypeface(family));
      const made = new Font(family, new UnicodeRenderer(typeface, profile));
      state.owned.push(made);
      return made;
    });

    return {
      text: json.at("text").string(""),
      font,
      color: readColor(json.at("color")) ?? Color.BLACK,
      wraps: json.at("wrap").boolean(),
      align: align === "center" || align === "right" ? align : "left",
      verticalAlign: VERTICAL_ALIGNS.get(json.at("valign").string("top")) ?? 0,
    };
  }

  async #findTypeface(family: string): Promise<Typeface> {
    if (/^sans[- ]?(serif)?$/i.test(family)) return Typeface.default();

    const installed = await this.file.state.once("families", Typeface.installedFamilies);
    const isInstalled = installed.some((name) => name.toLowerCase() === family.toLowerCase());
    if (isInstalled) return Typeface.decode(`${family}-PLAIN-16`);

    this.file.warn(`the font ${show(family)} is not installed, so its text is drawn in the default font`);
    return Typeface.default();
  }
}
