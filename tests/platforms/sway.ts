// A real Wayland compositor without a screen, and games that run on it in processes of their own.

import { assertEquals } from "@std/assert";
import { eventually, Session } from "../support/desktop.ts";

const CONFIG = `
xwayland disable
swaybg_command -
output HEADLESS-1 resolution 640x480
default_border none
default_floating_border none
for_window [title=".*"] floating enable
`;

export class Sway extends Session {
  readonly #folder = Deno.makeTempDirSync({ prefix: "leveret-" });

  /** The screen is 640×480 pixels, and windows float in its middle. */
  static async start() {
    const sway = new Sway();
    const folder = sway.#folder;
    Deno.writeTextFileSync(`${folder}/config`, CONFIG);
    Object.assign(sway.env, {
      XDG_RUNTIME_DIR: folder,
      SWAYSOCK: `${folder}/sway.sock`,
      DISPLAY: "",
      SDL_VIDEODRIVER: "wayland",
      WLR_BACKENDS: "headless",
      WLR_RENDERER: "pixman",
      WLR_LIBINPUT_NO_DEVICES: "1",
    });
    const command = ["env", "-u", "WAYLAND_DISPLAY", "-u", "DISPLAY", "sway", "--config", `${folder}/config`];
    // Sway refuses to run as root.
    if (Deno.uid() === 0) {
      await sway.tool("chown", "-R", "nobody", folder);
      command.unshift("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups");
    }
    sway.spawn(command[0], command.slice(1));
    await eventually(() => sway.tool("swaymsg", "-t", "get_version"));
    sway.env.WAYLAND_DISPLAY = [...Deno.readDirSync(folder)].find(({ name }) => /^wayland-\d+$/.test(name))!.name;
    return sway;
  }

  /** Runs a command of Sway's, such as "workspace 2". */
  command(text: string) {
    return this.tool("swaymsg", text);
  }

  /** Taps a key. The wait lets the game notice the keyboard, which exists only while `wtype` runs. */
  tap(key: string) {
    return this.tool("wtype", "-s", 500, "-k", key, "-s", 200);
  }

  /** Where the only window is, in points, or undefined if there is none. */
  async window() {
    const nodesOf = (node) => [node, ...[...node.nodes, ...node.floating_nodes].flatMap(nodesOf)];
    const { out } = await this.tool("swaymsg", "-t", "get_tree");
    return nodesOf(JSON.parse(out)).find(({ pid }) => pid)?.rect;
  }

  /** What the compositor shows where the window is. */
  async capture() {
    const { x, y, width, height } = await this.window();
    const { bytes, out } = await this.tool("grim", "-t", "ppm", "-g", `${x},${y} ${width}x${height}`, "-");
    const [header, columns, rows] = /^P6\s(\d+) (\d+)\s255\s/.exec(out)!;
    const pixels = new ImageData(Number(columns), Number(rows));
    const rgb = bytes.subarray(header.length);
    assertEquals(rgb.length, pixels.width * pixels.height * 3);
    for (let i = 0; i < rgb.length / 3; i++) pixels.data.set([...rgb.subarray(i * 3, i * 3 + 3), 255], i * 4);
    return pixels;
  }

  override async [Symbol.asyncDispose]() {
    await super[Symbol.asyncDispose]();
    await Deno.remove(this.#folder, { recursive: true });
  }
}
