import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { messageOf } from "../check.ts";
import { MAX_NESTING } from "../limits.ts";
import { AssetError } from "./asset_error.ts";
import { characterSize, checkHeap } from "./heap.ts";
import { findDamage, placeOf } from "./xml_damage.ts";
import { checkXmlSize, nestsTooDeep } from "./xml_size.ts";

export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly Element[];
  /** The text inside it, if it has no child elements. */
  readonly text: string;
}

/** A long stretch of base64 or of comma-separated numbers. */
const DATA_RUN = /(?<![\w+/=,])(?=[\w+/=,]{4096})[\w+/=,]+/g;

/** The parser tells of a mistake in a text of up to this length quickly, and in more detail. */
const SHORT_TEXT = 2 ** 18;
const MAX_PROBLEM_LENGTH = 300;

/** The root element. A DTD is ignored, so a file can neither name other files through it nor blow up entities. */
export function readXml(text: string, source: string): Element {
  const textBytes = text.length * characterSize(text);
  // Extracting the data may copy the text.
  checkHeap(2 * textBytes, source);
  const { markup, restore } = extractData(text.trimStart());
  checkXmlSize(markup, source, textBytes);
  const damage = markup.length > SHORT_TEXT ? findDamage(markup) : undefined;
  if (damage) throw notWellFormed(source, `${damage.problem} (${placeOf(markup, damage.at)})`);

  const convert = (element: XmlElement, depth: number): Element => {
    if (depth > MAX_NESTING) throw nestsTooDeep(source);
    const { name, attributes } = element;
    for (const key in attributes) attributes[key] = restore(attributes[key]);
    const children = element.children
      .filter((child) => child instanceof XmlElement)
      .map((child) => convert(child, depth + 1));
    return { name, attributes, children, text: children.length > 0 ? "" : restore(element.text) };
  };
  try {
    return convert(parseXml(markup).root!, 1);
  } catch (cause) {
    if (cause instanceof AssetError) throw cause;
    if (cause instanceof RangeError) throw nestsTooDeep(source);
    const problem = restore(messageOf(cause).split("\n")[0]).slice(0, MAX_PROBLEM_LENGTH);
    throw notWellFormed(source, problem, { cause });
  }
}

function notWellFormed(source: string, problem: string, options?: ErrorOptions): AssetError {
  return new AssetError(source, `it is not well-formed XML: ${problem}; export it again`, options);
}

/**
 * Puts a short token in place of each long run of data, such as a map's layer. The parser can take 32 bytes for each
 * character of a line, which a large layer would not leave room for.
 */
function extractData(text: string): { markup: string; restore(text: string): string } {
  const runs: string[] = [];
  const prefix = `data${crypto.getRandomValues(new Uint32Array(2)).join("")}_`;
  const token = new RegExp(`${prefix}(\\d+)_`, "g");
  const markup = text.replace(DATA_RUN, (run) => {
    const index = runs.length;
    runs.push(run);
    return `${prefix}${index}_`;
  });
  return {
    markup,
    restore: (part) => runs.length === 0 ? part : part.replace(token, (_, index) => runs[index]),
  };
}
