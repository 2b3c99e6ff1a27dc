import type { Bus } from "./bus.ts";
import { createLimiter } from "./limiter.ts";
import type { Context, Node } from "./web_audio.ts";

/** What all the playbacks of one mixer share. */
export interface Output {
  readonly hasLimiter: boolean;
  /** How often every voice has been told to stop. */
  stops: number;
  /** It is kept while a browser holds its context back. */
  limiter?: { readonly context: Context; readonly input: Node };
}

/** The node of a route's first bus. Whatever is missing between that and the context's destination is made. */
export function nodeOf([bus, ...above]: readonly Bus[], context: Context, output: Output): Node {
  if (bus) return bus.level.nodeIn(context, () => nodeOf(above, context, output));
  if (!output.hasLimiter) return context.destination;
  if (output.limiter?.context !== context) output.limiter = { context, input: createLimiter(context) };
  return output.limiter.input;
}
