import { UiContainer } from "./container.ts";

/** Widgets from top to bottom, with nothing behind them. */
export class UiColumn extends UiContainer {}
