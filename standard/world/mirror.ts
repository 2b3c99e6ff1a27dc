/** One bit for each axis that is mirrored. */
export function mirrorOf(scaleX: number, scaleY: number): number {
  return (scaleX < 0 ? 1 : 0) | (scaleY < 0 ? 2 : 0);
}
