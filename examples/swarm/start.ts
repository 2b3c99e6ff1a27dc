import { Color, type Game, type Saves } from "@leveret/engine";
import { type Progress, Shell } from "../common/shell.ts";
import { Arena } from "./arena.ts";
import { loadAssets } from "./assets.ts";

export async function startSwarm(game: Game, saves: Saves<Progress>): Promise<void> {
  const assets = await loadAssets();
  await Shell.open(game, {
    title: "SWARM",
    help: "Move with WASD or the left stick.\nAim and fire with the mouse or the right stick.",
    fonts: assets,
    accent: Color.parse("#38d9ff"),
    saves,
    controls: { up: "Up", down: "Down", left: "Left", right: "Right", fire: "Fire" },
    newRound: (shell) => new Arena(game, assets, shell),
  });
}
