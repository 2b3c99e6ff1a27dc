import { userInfo } from "node:os";
import { fileURLToPath } from "node:url";
import { ICON_VARIABLE } from "../../../gfx/window/sdl/default_icon.ts";
import { crash, onUncaught } from "./crash.ts";
import { ASSETS_FOLDER, type Settings, WINDOW_ICON } from "./settings.ts";

/** Runs a bundled game as `deno task start` would. `script` is the URL of the start script. */
export async function startGame(settings: Settings, script: string, importGame: () => Promise<unknown>): Promise<void> {
  const report = (error: unknown) => crash(error, settings, script);
  onUncaught(report);
  try {
    findHome();
    const assets = new URL(`${ASSETS_FOLDER}/`, script);
    Deno.chdir(assets);
    Object.defineProperty(Deno, "mainModule", { value: new URL(settings.main, assets).href });
    introduce(settings, script);
    await importGame();
  } catch (error) {
    report(error);
  }
}

/** A kiosk or a service may start a game without HOME, which its saves need. */
function findHome(): void {
  if (Deno.build.os === "windows" || Deno.env.get("HOME")) return;
  try {
    Deno.env.set("HOME", userInfo().homedir);
  } catch {
    // The user has no account, as in some containers. A game without saves still plays.
  }
}

/** Otherwise the desktop would call the game "deno". */
function introduce({ title, id }: Settings, script: string): void {
  Deno.env.set("SDL_APP_NAME", title);
  Deno.env.set("SDL_VIDEO_X11_WMCLASS", id);
  Deno.env.set("SDL_VIDEO_WAYLAND_WMCLASS", id);
  // The Dock has the application's icon already, and sharper.
  if (Deno.build.os !== "darwin") Deno.env.set(ICON_VARIABLE, fileURLToPath(new URL(WINDOW_ICON, script)));
}
