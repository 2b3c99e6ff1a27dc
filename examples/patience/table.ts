// The world. Every change goes to the rules first, and then `#arrange` sends each card to where the rules have it.

import {
  Color,
  DefaultLayer,
  Emitter,
  type Game,
  PointerEvents,
  Primitive,
  Sprite,
  type Ui,
  wait,
  World,
} from "@leveret/engine";
import { CARD, type CardArt, drawCloth, GOLD } from "./art.ts";
import { CardSprite } from "./card.ts";
import { Layout } from "./layout.ts";
import { Menus } from "./menus.ts";
import { type Card, COLUMNS, DECK, FOUNDATIONS, Klondike, type Move, PILES, STOCK, WASTE } from "./rules.ts";

const CONFETTI = [GOLD, Color.WHITE, Color.parse("#ff6b7d"), Color.parse("#6cc4ff")];

function createConfetti(color: Color): Emitter {
  return new Emitter(Primitive.rectangle(16, 9), {
    life: [1.5, 3],
    speed: [200, 700],
    acceleration: { x: 0, y: 350 },
    spin: [-9, 9],
    colors: [color],
    fade: true,
  });
}

export class Table extends World {
  klondike = new Klondike(DECK, 1);
  /** For the next game. */
  drawCount = 1;
  /** Called when there is something to save. */
  onChange: () => void = () => {};
  layout: Layout;
  /** In the order of DECK. */
  readonly sprites: CardSprite[];
  readonly menus: Menus;
  readonly #places = new Map<number, Sprite>();
  readonly #confetti = CONFETTI.map(createConfetti);
  /** Cards that the rules have in a column, and that the dealer still holds. */
  readonly #undealt = new Set<Card>();
  /** The run that is being dragged. */
  #held: CardSprite[] = [];
  /** The cards that have left the foundations to dance, in order. */
  #ring: CardSprite[] = [];
  #ringAngle = 0;
  #isScripted = false;

  constructor(readonly game: Game, ui: Ui, readonly art: CardArt) {
    super();
    this.layers.addAll([
      new DefaultLayer("cloth", { screenSpace: true }),
      "places",
      new DefaultLayer("cards", { sortKey: "depth" }),
      "confetti",
      new DefaultLayer("hud", { screenSpace: true }),
    ]);
    const pointer = new PointerEvents(game.input);
    this.menus = new Menus(ui, this);
    this.add("hud", ui, pointer, this.menus);
    this.add("cloth", { render: drawCloth });
    this.add("confetti", ...this.#confetti);

    for (const pile of [STOCK, ...FOUNDATIONS, ...COLUMNS]) {
      const place = new Sprite(art.placeSkin(pile));
      if (pile === STOCK) pointer.on(place, { onClick: () => this.#tapStock() });
      this.#places.set(pile, place);
      this.add("places", place);
    }

    this.sprites = DECK.map((card) => new CardSprite(card, this, art));
    for (const sprite of this.sprites) {
      pointer.on(sprite, {
        draggable: () => !this.isBusy && this.klondike.runFrom(sprite.card).length > 0,
        onClick: () => this.#tap(sprite),
        onDragStart: () => this.#pickUp(sprite),
        onDrag: () => this.#carry(),
        onDragEnd: ({ cancelled }) => this.#putDown(cancelled),
      });
      this.add("cards", sprite);
    }
    this.layout = new Layout(game.window.width, game.window.height);
    this.#fitWindow();
  }

  /** Whether a script or a drag has the cards, so that nothing else may move them. */
  get isBusy(): boolean {
    return this.#isScripted || this.#held.length > 0;
  }

  resume(klondike: Klondike): void {
    this.klondike = klondike;
    this.#arrange({ atOnce: true });
    if (klondike.isSolved) this.#finish();
  }

  /** Gathers the cards, and deals them row by row. */
  async newGame(): Promise<void> {
    this.#isScripted = true;
    this.klondike = new Klondike(this.game.random.shuffled(DECK), this.drawCount);
    this.onChange();
    this.#ring = [];
    for (const sprite of this.sprites) this.tween<Sprite>(sprite, { rotation: 0 }, 0.25);

    const columns = COLUMNS.map((pile) => this.klondike.piles[pile]);
    for (const card of columns.flat()) this.#undealt.add(card);
    this.#arrange();
    await wait(this, 0.35);

    for (let row = 0; row < columns.length; row++) {
      for (const column of columns.slice(row)) {
        this.#undealt.delete(column[row]);
        this.#arrange();
        await wait(this, 0.04);
      }
    }
    this.#isScripted = false;
  }

  undo(): void {
    if (this.isBusy) return;
    this.klondike.undo();
    this.#arrange();
    this.onChange();
  }

  chooseDrawCount(count: number): void {
    this.drawCount = count;
    if (this.klondike.moves.length === 0) this.klondike = new Klondike(this.klondike.deck, count);
    this.onChange();
  }

  chooseBack(index: number): void {
    this.art.back = index;
    this.onChange();
  }

  protected override updateWorld(): void {
    const { width, height } = this.game.window;
    if (width !== this.layout.width || height !== this.layout.height) {
      this.layout = new Layout(width, height);
      this.#fitWindow();
    }
    this.#dance(this.currentDelta());
  }

  #fitWindow(): void {
    this.layout.aim(this.camera);
    for (const [pile, place] of this.#places) {
      const { x, y } = this.layout.placeOf(pile);
      place.teleport(x, y);
    }
    this.#arrange({ atOnce: true });
  }

  #arrange({ atOnce = false } = {}): void {
    const { klondike, layout } = this;
    for (const pile of PILES) {
      const places = layout.placesIn(klondike, pile);
      for (const [index, card] of klondike.piles[pile].entries()) {
        const sprite = this.sprites[card];
        if (this.#held.includes(sprite) || this.#ring.includes(sprite)) continue;
        const isDealt = !this.#undealt.has(card);
        const place = isDealt ? places[index] : layout.placeOf(STOCK);
        const changesPile = Math.abs(place.x - sprite.x) > CARD.width;
        sprite.index = index;
        sprite.show(isDealt && klondike.faceUp.has(card));
        if (atOnce) sprite.jumpTo(place);
        else sprite.slideTo(place, changesPile);
      }
    }
  }

  #play(move: Move): void {
    this.klondike.play(move);
    this.#arrange();
    this.onChange();
    if (this.klondike.isSolved && !this.#isScripted) this.#finish();
  }

  #tapStock(): void {
    const move = this.klondike.stockMove();
    if (move && !this.isBusy) this.#play(move);
  }

  #tap(sprite: CardSprite): void {
    if (this.isBusy) return;
    const pile = this.klondike.pileOf(sprite.card);
    // A quick second tap on the stock lands on the card that has not yet slid off it.
    const isOverStock = this.layout.distanceTo(STOCK, sprite) < CARD.width * 0.9;
    if (pile === STOCK || (pile === WASTE && isOverStock)) return this.#tapStock();
    // Cards leave a foundation only by dragging, so that a double click does not bring one straight back.
    if (FOUNDATIONS.includes(pile)) return;

    const [move] = this.klondike.movesOf(sprite.card);
    if (move) this.#play(move);
    else sprite.wiggle();
  }

  #pickUp(sprite: CardSprite): void {
    this.#held = this.klondike.runFrom(sprite.card).map((card) => this.sprites[card]);
    for (const held of this.#held) held.lift();
  }

  /** The engine moves the card that was pressed, and the rest of its run hangs from that. */
  #carry(): void {
    const [first] = this.#held;
    for (const [index, sprite] of this.#held.entries()) {
      sprite.x = first.x;
      sprite.y = first.y + index * 40;
    }
  }

  /** Players aim the card and not the pointer, so it goes to the nearest pile that it overlaps and fits. */
  #putDown(cancelled: boolean): void {
    const [first] = this.#held;
    this.#held = [];
    const distance = (move: Move) => this.layout.distanceTo(move.to, first);
    const inReach = this.klondike.movesOf(first.card).filter((move) => distance(move) < CARD.width * 0.9);
    const [nearest] = inReach.sort((a, b) => distance(a) - distance(b));
    if (nearest && !cancelled) this.#play(nearest);
    else this.#arrange();
  }

  /** Plays the last cards for the player, celebrates, and starts over. */
  async #finish(): Promise<void> {
    this.#isScripted = true;
    for (let move = this.klondike.finishingMove(); move; move = this.klondike.finishingMove()) {
      await wait(this, 0.08);
      this.#play(move);
    }
    await wait(this, 0.4);

    const cannon = this.every(0.25, () => this.game.random.pick(this.#confetti).burst(40, this.layout.center));
    for (const card of FOUNDATIONS.flatMap((pile) => [...this.klondike.piles[pile]].reverse())) {
      const sprite = this.sprites[card];
      sprite.lift();
      sprite.index = this.#ring.length;
      this.#ring.push(sprite);
      await wait(this, 0.03);
    }

    await this.menus.congratulate();
    cannon.cancel();
    await this.newGame();
  }

  /** Each card of the ring chases its place, as that goes round. */
  #dance(delta: number): void {
    const fullTurn = 2 * Math.PI;
    const share = 1 - Math.exp(-6 * delta);
    this.#ringAngle = (this.#ringAngle + 0.4 * delta) % fullTurn;
    for (const [index, sprite] of this.#ring.entries()) {
      const angle = this.#ringAngle + index / DECK.length * fullTurn;
      const { x, y } = this.layout.ringPoint(angle);
      sprite.x += (x - sprite.x) * share;
      sprite.y += (y - sprite.y) * share;
      sprite.rotation = Math.atan2(Math.sin(angle), Math.cos(angle));
    }
  }
}
