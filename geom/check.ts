import { checkMatrix, show } from "../core/check.ts";
import type { Matrix } from "../core/math/matrix.ts";

/** As `checkMatrix`, and names a value that is no matrix at all. */
export function checkIsMatrix(matrix: Matrix): Matrix {
  if (matrix?.a !== undefined) return checkMatrix(matrix);
  throw new TypeError(`A transform must be a Matrix, but is ${show(matrix)}`);
}
