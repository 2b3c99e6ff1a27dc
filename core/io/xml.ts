import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { messageOf } from "../check.ts";
import { MAX_NESTING } from "../limits.ts";
import { AssetError } from "./asset_error.ts";

export interface Element {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly children: readonly Element[];
  /** The text inside it, if it has no child elements. */
  readonly text: string;
}

/** The root element. A DTD is ignored, so a file can neither name other files through it nor blow up entities. */
export function readXml(text: string, source: string): Element {
  const tooDeep = () => new AssetError(source, `its elements nest deeper than the limit of ${MAX_NESTING}`);
  const convert = (element: XmlElement, depth: number): Element => {
    if (depth > MAX_NESTING) throw tooDeep();
    const children = element.children.filter((child) => child instanceof XmlElement).map((child) =>
      convert(child, depth + 1)
    );
    return {
      name: element.name,
      attributes: element.attributes,
      children,
      text: children.length > 0 ? "" : element.text,
    };
  };
  try {
    return convert(parseXml(text.trimStart()).root!, 1);
  } catch (cause) {
    if (cause instanceof AssetError) throw cause;
    if (cause instanceof RangeError) throw tooDeep();
    throw new AssetError(source, `it is not well-formed XML: ${messageOf(cause).split("\n")[0]}; export it again`, {
      cause,
    });
  }
}
