// Gives Tiled's XML the shape of its JSON, so that one reader serves both. Numbers and lists of points stay text.

import type { Element } from "../../../core/io/xml.ts";

type Members = Record<string, unknown>;

const LAYER_TYPES = new Map([["layer", "tilelayer"], ["objectgroup", "objectgroup"], ["imagelayer", "imagelayer"], [
  "group",
  "group",
]]);

export function tmxAsJson(root: Element): Members {
  return { ...convert(root), type: root.name };
}

function convert(element: Element): Members {
  const members: Members = { ...element.attributes };
  const lists: Record<string, unknown[]> = {};
  const push = (key: string, value: unknown) => {
    lists[key] ??= [];
    lists[key].push(value);
    members[key] = lists[key];
  };
  for (const child of element.children) {
    const { name, attributes } = child;
    const type = LAYER_TYPES.get(name);
    if (type && element.name !== "tile") push("layers", { ...convert(child), type });
    else if (element.name === "template" || ["objectgroup", "tileoffset", "grid"].includes(name)) {
      members[name] = convert(child);
    } else if (["tileset", "tile", "object"].includes(name)) push(`${name}s`, convert(child));
    else if (["ellipse", "point", "capsule"].includes(name)) members[name] = true;
    else if (name === "polygon" || name === "polyline") members[name] = attributes.points ?? "";
    else if (name === "properties") members.properties = child.children.map(property);
    else if (name === "animation") members.animation = child.children.map((frame) => ({ ...frame.attributes }));
    else if (name === "text") members.text = { ...attributes, text: child.text };
    else if (name === "image") Object.assign(members, image(child));
    else if (name === "data") Object.assign(members, cells(child));
  }
  return members;
}

function image({ attributes, children }: Element): Members {
  const embedded = children[0] && `data:;base64,${children[0].text.trim()}`;
  return { image: attributes.source ?? embedded, transparentcolor: attributes.trans };
}

function cells(data: Element): Members {
  const { encoding, compression } = data.attributes;
  const chunks = data.children.filter(({ name }) => name === "chunk");
  const contents = ({ text, children }: Element) => encoding ? text : children.map((tile) => tile.attributes.gid ?? 0);
  if (chunks.length === 0) return { encoding, compression, data: contents(data) };
  return { encoding, compression, chunks: chunks.map((chunk) => ({ ...chunk.attributes, data: contents(chunk) })) };
}

function property(element: Element): Members {
  const { name, type, value = element.text } = element.attributes;
  if (type === "list") return { name, type, value: element.children.map(property) };
  if (type !== "class") return { name, type, value };
  const members = element.children[0]?.children ?? [];
  return { name, type, value: Object.fromEntries(members.map((each) => [each.attributes.name, member(each)])) };
}

/** JSON gives the members of a class as bare values, without their types. */
function member(element: Element): unknown {
  const { type, value } = property(element);
  if (type === "bool") return value === "true";
  return type === "int" || type === "float" || type === "object" ? Number(value) : value;
}
