// The code in this folder runs on a player's computer. It is bundled, and goes into each package beside the game.

export { addToMenu } from "./menu.ts";
export { showMessageBox } from "./message_box.ts";
export { startGame } from "./start.ts";

/** What to bundle. It is right wherever the engine is installed, and whatever its files are called there. */
export const PLAYER_MODULE: string = import.meta.url;
