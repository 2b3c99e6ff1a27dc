// A plain player of examples/patience, which wins some deals.

import { COLUMNS, FOUNDATIONS, type Klondike, type Move, WASTE } from "../../examples/patience/rules.ts";

/** Uncovers a card if it can, or else builds a foundation, plays from the waste or draws. */
export function chooseMove(klondike: Klondike): Move {
  const { piles, faceUp } = klondike;
  const movesOf = (cards) => cards.flatMap((card) => klondike.movesOf(card));
  const runs = COLUMNS.flatMap((pile) => piles[pile].filter((card) => faceUp.has(card)).slice(0, 1));
  const tops = [WASTE, ...COLUMNS].flatMap((pile) => piles[pile].slice(-1));
  return movesOf(runs).find(({ from, to, count }) => piles[from].length > count || piles[to].length > 0) ??
    movesOf(tops).find(({ to }) => FOUNDATIONS.includes(to)) ??
    movesOf(piles[WASTE].slice(-1))[0] ??
    klondike.stockMove();
}
