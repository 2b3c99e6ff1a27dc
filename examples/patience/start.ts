// Opens the table with the saved game, or a new one, and saves after every change.

import { Font, type Game, type Saves } from "@leveret/engine";
import { BACKS, CardArt } from "./art.ts";
import { createUi } from "./menus.ts";
import { Klondike, type SavedDeal } from "./rules.ts";
import { Table } from "./table.ts";

export interface Progress {
  drawCount: number;
  back: number;
  deal: SavedDeal;
}

const SLOT = "progress";

export async function startPatience(game: Game, saves: Saves<Progress>): Promise<Table> {
  const art = new CardArt(await Font.default({ size: 34, bold: true }));
  const table = new Table(game, await createUi(game.input), art);
  const saved = await load(saves);
  if (saved) {
    table.drawCount = saved.drawCount === 3 ? 3 : 1;
    art.back = BACKS[saved.back] ? saved.back : 0;
  }
  if (saved && !saved.klondike.isWon) table.resume(saved.klondike);
  else table.newGame();

  // Set last, so that merely opening the game writes nothing.
  table.onChange = () => {
    const progress = { drawCount: table.drawCount, back: art.back, deal: table.klondike.saved };
    saves.save(SLOT, progress).catch((error) => console.error(error.message));
  };
  game.world = table;
  return table;
}

/** A save that cannot be played is kept under another name, out of the way of the next. */
async function load(saves: Saves<Progress>): Promise<(Progress & { klondike: Klondike }) | null> {
  try {
    const progress = await saves.load(SLOT);
    return progress ? { ...progress, klondike: Klondike.restore(progress.deal) } : null;
  } catch (error) {
    console.error(`The saved game cannot be resumed, and is set aside. ${error}`);
    await saves.setAside(SLOT);
    return null;
  }
}
