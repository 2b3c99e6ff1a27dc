// The buttons under the table, the settings and the word of congratulation.

import {
  Color,
  Font,
  type Input,
  Ui,
  UiButton,
  UiChoice,
  UiColumn,
  UiDialog,
  UiGrid,
  UiImage,
  UiLabel,
  UiRow,
} from "@leveret/engine";
import { BACKS, GOLD } from "./art.ts";
import type { Table } from "./table.ts";

export async function createUi(input: Input): Promise<Ui> {
  const border = Color.parse("#4d8f70");
  return await Ui.create(input, {
    takesKeys: false,
    theme: {
      font: await Font.default({ size: 18 }),
      accent: GOLD,
      controlHeight: 44,
      backdrop: Color.BLACK.withAlpha(0.12),
      panel: { color: Color.parse("#0d2f22"), border, radius: 14 },
      button: { color: Color.parse("#15503a"), border, radius: 10 },
      buttonHovered: { color: Color.parse("#1d684b"), border, radius: 10 },
      buttonPressed: { color: Color.parse("#0a2a1e"), border, radius: 10 },
    },
  });
}

export class Menus {
  readonly undoButton = new UiButton("Undo", () => this.table.undo(), { width: 104 });
  readonly settingsButton = new UiButton("Settings", () => this.openSettings(), { width: 104 });
  readonly drawChoice = new UiChoice(["One", "Three"], {
    onChange: (choice) => this.table.chooseDrawCount(choice === "One" ? 1 : 3),
  });
  readonly backChoice = new UiChoice(BACKS.map(({ name }) => name), {
    onChange: (_, index) => this.table.chooseBack(index),
  });
  readonly #moves = new UiLabel("");
  readonly #settings: UiDialog;

  constructor(readonly ui: Ui, readonly table: Table) {
    const widgets = [this.undoButton, this.#moves, this.settingsButton];
    ui.add(new UiRow(widgets, { anchor: "bottom", width: 420, margin: 12, align: "center", justify: "between" }));

    const content = new UiColumn([
      new UiGrid([new UiLabel("Cards to draw"), this.drawChoice, new UiLabel("Card back"), this.backChoice]),
      new UiRow([new UiImage(table.art.backSkin)], { justify: "center" }),
      new UiLabel("A game that has begun keeps its number of cards to draw."),
    ]);
    this.#settings = new UiDialog(content, { title: "Settings", buttons: ["Done", "New game"], width: 360 });
  }

  update(): void {
    const { klondike, isBusy } = this.table;
    const count = klondike.moves.length;
    this.#moves.text = count === 1 ? "1 move" : `${count} moves`;
    this.undoButton.enabled = !isBusy && count > 0;
    this.settingsButton.enabled = !isBusy;
  }

  async openSettings(): Promise<void> {
    const { table } = this;
    this.drawChoice.index = table.drawCount === 1 ? 0 : 1;
    this.backChoice.index = table.art.back;
    if (await this.ui.open(this.#settings) === "New game") await table.newGame();
  }

  async congratulate(): Promise<void> {
    const text = `It took ${this.table.klondike.moves.length} moves.`;
    await this.ui.open(
      new UiDialog(text, { title: "You won!", buttons: ["Play again"], cancellable: false, width: 190 }),
    );
  }
}
