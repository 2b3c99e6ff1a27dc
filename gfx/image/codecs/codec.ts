import { sizeProblem } from "./size.ts";

/** What a codec gives. */
export interface Decoded {
  readonly width: number;
  readonly height: number;
  /** Straight RGBA. */
  readonly data: Uint8ClampedArray;
  /** Whether the file stores transparency. */
  readonly hasAlpha: boolean;
}

/** A fault that a codec has put into words of its own, remedy included. */
export class Refusal extends Error {}

/** Call with the size in a file's header, before anything is allocated. */
export function checkDeclaredSize(width: number, height: number): void {
  const problem = sizeProblem(width, height);
  if (problem) throw new Refusal(problem);
}

export function cutOff(): Refusal {
  return new Refusal("the file is cut off; copy or export it again");
}
