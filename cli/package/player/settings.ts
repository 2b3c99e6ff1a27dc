/** What `package` knows about a game, and writes into its scripts. */
export interface Settings {
  /** The name that players see. */
  readonly title: string;
  /** That name as an identifier, by which a desktop knows the game's windows. */
  readonly id: string;
  /** The name that the game gives its saves. */
  readonly saves: string;
  /** The URL of the game's main module from the folder of its assets. */
  readonly main: string;
}

// The layout of the folder that holds all but the launcher. Deno starts in it.

export const ASSETS_FOLDER = "game";
export const START_SCRIPT = "start.js";
export const MESSAGE_SCRIPT = "message.js";
export const MENU_SCRIPT = "menu.js";
export const IMPORT_MAP = "import_map.json";
export const WINDOW_ICON = "icon.rgba";
export const MENU_ICON = "icon.png";

/** They keep Deno from the network, and from the settings of any folder above. */
export const DENO_FLAGS: readonly string[] = ["--allow-all", "--no-config", "--no-lock", "--cached-only"];
export const DENO_VARIABLES: Readonly<Record<string, string>> = {
  DENO_NO_UPDATE_CHECK: "1",
  DENO_NO_PACKAGE_JSON: "1",
};

/** The launchers unset them. A player has them for other programs, and Deno would fail, wait or write files for them. */
export const FOREIGN_VARIABLES: readonly string[] = [
  "NODE_OPTIONS",
  "NODE_CHANNEL_FD",
  "DENO_V8_FLAGS",
  "DENO_COVERAGE_DIR",
  "DENO_AUDIT_PERMISSIONS",
  "DENO_PERMISSION_BROKER_PATH",
  "DENO_UNSTABLE_CONTROL_SOCK",
  "OTEL_DENO",
];

/** The launcher for Windows sets it when nothing reads the game's output. */
export const NO_CONSOLE_VARIABLE = "LEVERET_NO_CONSOLE";
