import { writeFile } from "../../core/io/file_system.ts";
import { checkFormat, Json } from "../../core/io/json.ts";
import { createLoader, readBytes, type Source } from "../../core/io/loader.ts";
import { MAX_IMAGE_SIDE } from "../../core/limits.ts";
import { EVENT_FIELDS, type InputEvent } from "../../gfx/input/events.ts";

/** @internal An event, or a new size of the scene, after the number of the update that first sees it. */
export type Entry = readonly [update: number, ...InputEvent | readonly [kind: "scene", width: number, height: number]];

const FORMAT = "leveret-recording", FORMAT_VERSION = 1;

/** A game's seed and all its input. The same game, given it as `replay`, goes through the same states. */
export class Recording {
  /** The seed of `game.random`. */
  readonly seed: number;
  /** The updates in a second. */
  readonly updateRate: number;
  /** The scene's width at the start. */
  readonly width: number;
  /** The scene's height at the start. */
  readonly height: number;
  /** The number of updates that it covers. */
  readonly updates: number;
  /** @ignore Internal. */
  readonly entries: readonly Entry[];

  /** @ignore Internal. */
  constructor(
    header: Pick<Recording, "seed" | "updateRate" | "width" | "height" | "updates">,
    entries: readonly Entry[],
  ) {
    ({ seed: this.seed, updateRate: this.updateRate, width: this.width, height: this.height, updates: this.updates } =
      header);
    this.entries = entries;
  }

  /** Reads a file that `save` wrote, in this release or an earlier one. Rejects with an AssetError. */
  static async load(source: Source): Promise<Recording> {
    const loader = createLoader(source), json = Json.parse(await readBytes(loader), loader.reference);
    checkFormat(json, FORMAT, FORMAT_VERSION);
    const updates = json.at("updates").integer(0, Number.MAX_SAFE_INTEGER), updateRate = json.at("updateRate").number();
    const side = (value: Json) => value.integer(1, MAX_IMAGE_SIDE);
    if (updateRate <= 0) throw json.at("updateRate").wrong("above 0");
    if (!json.at("events").exists) throw json.at("events").wrong("an array");
    let update = 0;
    const entries = json.at("events").items().map((entry) => {
      const kind = entry.at(1).string();
      update = entry.at(0).integer(update, updates);
      if (kind === "scene") return [update, kind, side(entry.at(2)), side(entry.at(3))];
      if (!Object.hasOwn(EVENT_FIELDS, kind)) throw entry.at(1).wrong("a kind of input");
      return [update, kind, ...EVENT_FIELDS[kind as InputEvent[0]].map((type, i) => entry.at(i + 2)[type]())];
    });
    const header = {
      seed: json.at("seed").number(),
      updateRate,
      width: side(json.at("width")),
      height: side(json.at("height")),
      updates,
    };
    return new Recording(header, entries as unknown as Entry[]);
  }

  /** The JSON that `save` writes, with one event to a line. */
  toString(): string {
    const { seed, updateRate, width, height, updates, entries } = this;
    const header = JSON.stringify({
      format: FORMAT,
      version: FORMAT_VERSION,
      seed,
      updateRate,
      width,
      height,
      updates,
    });
    return `${header.slice(0, -1)},"events":[\n${entries.map((entry) => JSON.stringify(entry)).join(",\n")}\n]}\n`;
  }

  /** Writes it to a file. */
  save(path: string | URL): Promise<void> {
    return writeFile(path, new TextEncoder().encode(this.toString()));
  }
}
