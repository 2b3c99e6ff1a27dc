// Reads and checks the file of a recording, within limits. It loads with the first one.

import { AssetError } from "../../core/io/asset_error.ts";
import { checkFormat, Json } from "../../core/io/json.ts";
import {
  MAX_EVENTS_PER_UPDATE,
  MAX_IMAGE_PIXELS,
  MAX_IMAGE_SIDE,
  MAX_RECORDING_CODES,
  MAX_RECORDING_GAMEPADS,
  MAX_RECORDING_UPDATES,
  MAX_TEXT_PER_UPDATE,
} from "../../core/limits.ts";
import type { TouchPhase } from "../../gfx/input/events.ts";
import type { Size } from "../../gfx/window/view.ts";
import { type Entry, FORMAT, type Header, LATEST_VERSION } from "./format.ts";
import { isUpdateRate, UPDATE_RATES } from "./update_rate.ts";

/** Controls go from -1 to 1, but browsers report somewhat more for the direction pads of unusual gamepads. */
const MAX_CONTROL_VALUE = 1000;

export function readRecording(bytes: Uint8Array, source: string): { header: Header; entries: Entry[] } {
  const json = Json.parse(bytes, source);
  checkFormat(json, FORMAT, LATEST_VERSION);
  const header = readHeader(json);
  const events = json.at("events");
  const entries = events.value;
  if (!Array.isArray(entries)) throw events.wrong("an array");
  const reader = new EntryReader(header.updates);
  // Replacing them one by one keeps a long recording from being in memory twice.
  for (let i = 0; i < entries.length; i++) entries[i] = reader.read(events.at(i));
  return { header, entries };
}

function readHeader(json: Json): Header {
  const updates = json.at("updates").integer(0, MAX_RECORDING_UPDATES);
  const updateRate = json.at("updateRate").number();
  if (!isUpdateRate(updateRate)) throw json.at("updateRate").wrong(UPDATE_RATES);
  return {
    seed: json.at("seed").number(),
    updateRate,
    ...readSize(json.at("width"), json.at("height")),
    updates,
    orderedFrom: readFirstUpdate(json.at("orderedFrom")),
    selectsFrom: readFirstUpdate(json.at("selectsFrom")),
  };
}

function readFirstUpdate(json: Json): number | undefined {
  return json.exists ? json.integer(0, MAX_RECORDING_UPDATES) : undefined;
}

function readSize(widthJson: Json, heightJson: Json): Size {
  const width = widthJson.integer(1, MAX_IMAGE_SIDE);
  const height = heightJson.integer(1, MAX_IMAGE_SIDE);
  if (width * height <= MAX_IMAGE_PIXELS) return { width, height };
  throw heightJson.wrong(`at most ${Math.floor(MAX_IMAGE_PIXELS / width)} in a scene that is ${width} wide`);
}

/** Reads the events of a recording, in their order. */
class EntryReader {
  readonly #updates: number;
  /** Unknown codes are let through, since they may be the game's own actions. */
  readonly #codes = new Set<string>();
  #update = 0;
  #eventsInUpdate = 0;
  #textInUpdate = 0;

  constructor(updates: number) {
    this.#updates = updates;
  }

  read(entry: Json): Entry {
    const update = this.#readUpdate(entry);
    const kind = entry.at(1).string();
    const first = entry.at(2);
    const second = entry.at(3);
    switch (kind) {
      case "up":
        if (second.value === "cancelled") return [update, kind, this.#readCode(first), "cancelled"];
        return [update, kind, this.#readCode(first)];
      case "down":
        if (typeof second.value === "string") return [update, kind, this.#readCode(first), this.#readText(second)];
        return [update, kind, this.#readCode(first)];
      case "repeat":
        return [update, kind, this.#readCode(first)];
      case "pointer":
        if (entry.at(4).value === "resting") return [update, kind, first.number(), second.number(), "resting"];
        return [update, kind, first.number(), second.number()];
      case "wheel":
        return [update, kind, first.number(), second.number()];
      case "text":
      case "compose":
        return [update, kind, this.#readText(first)];
      case "touch":
        return [
          update,
          kind,
          first.integer(1, Number.MAX_SAFE_INTEGER),
          readPhase(second),
          entry.at(4).number(),
          entry.at(5).number(),
        ];
      case "blur":
      case "leave":
        return [update, kind];
      case "plug":
        return [update, kind, readPadIndex(first), second.string()];
      case "unplug":
        return [update, kind, readPadIndex(first)];
      case "pad":
        return [update, kind, readPadIndex(first), this.#readCode(second), readControlValue(entry.at(4))];
      case "scene": {
        const { width, height } = readSize(first, second);
        return [update, kind, width, height];
      }
      default:
        throw entry.at(1).wrong("a kind of input");
    }
  }

  #readUpdate(entry: Json): number {
    const update = entry.at(0).integer(this.#update, this.#updates);
    if (update > this.#update) {
      this.#update = update;
      this.#eventsInUpdate = 0;
      this.#textInUpdate = 0;
    }
    this.#eventsInUpdate++;
    if (this.#eventsInUpdate > MAX_EVENTS_PER_UPDATE) throw tooMany(entry, `${MAX_EVENTS_PER_UPDATE} events an update`);
    return update;
  }

  #readCode(json: Json): string {
    const code = json.string();
    this.#codes.add(code);
    if (this.#codes.size > MAX_RECORDING_CODES) throw tooMany(json, `${MAX_RECORDING_CODES} different codes`);
    return code;
  }

  #readText(json: Json): string {
    const text = json.string();
    this.#textInUpdate += text.length;
    if (this.#textInUpdate > MAX_TEXT_PER_UPDATE) throw tooMany(json, `${MAX_TEXT_PER_UPDATE} characters an update`);
    return text;
  }
}

function readPhase(json: Json): TouchPhase {
  const phase = json.string();
  if (phase === "start" || phase === "move" || phase === "end" || phase === "cancel") return phase;
  throw json.wrong('"start", "move", "end" or "cancel"');
}

function readPadIndex(json: Json): number {
  return json.integer(0, MAX_RECORDING_GAMEPADS - 1);
}

function readControlValue(json: Json): number {
  const value = json.number();
  if (Math.abs(value) > MAX_CONTROL_VALUE) throw json.wrong("a control's position, from -1 to 1");
  return value;
}

function tooMany({ source, path }: Json, limit: string): AssetError {
  return new AssetError(source, `its ${path} is past the limit of ${limit}; the file may be damaged, so record again`);
}
