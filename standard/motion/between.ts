/** The angle `share` of the way from one to the other, by the shorter way round. */
export function mixAngles(from: number, to: number, share: number): number {
  const turn = to - from;
  return from + (turn - Math.round(turn / (2 * Math.PI)) * 2 * Math.PI) * share;
}
