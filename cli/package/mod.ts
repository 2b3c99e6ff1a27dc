// The `package` command makes a download that plays without Deno: a launcher, and beside it the stock Deno program with
// the game's bundle and assets. It compiles nothing, so any system can package for any other.
//
// game.ts prepares what all targets share, with the code in player/ that starts the game and reports its crashes. npm.ts
// and sdl.ts add a target's native code. linux.ts, windows.ts or macos.ts lays the files out, and output.ts writes them.

import { dirname, join, resolve } from "node:path";
import { ICON_SIDE } from "../../gfx/window/sdl/default_icon.ts";
import type { Command } from "../command.ts";
import { PROJECT_OPTIONS, projectOf } from "../project.ts";
import { type Target, targetsOf } from "../targets.ts";
import { type Game, nameFor, prepareGame } from "./game.ts";
import { licenceText } from "./licences.ts";
import { linuxLayout } from "./linux.ts";
import { macosLayout } from "./macos.ts";
import { checkPaths, fileNameOf } from "./names.ts";
import { audioModules, denoProgram } from "./npm.ts";
import { checkOutput, writePackage } from "./output.ts";
import { WINDOW_ICON } from "./player/settings.ts";
import { sdlFor } from "./sdl.ts";
import { windowsLayout } from "./windows.ts";

const LAYOUTS = { linux: linuxLayout, windows: windowsLayout, darwin: macosLayout };
const PACKAGE_ZIP = /-(linux-x64|windows-x64|macos-arm64)\.zip$/;

export const packageCommand: Command = {
  target: "[MODULE]",
  help: "Packages a game, by default main.ts, as a folder and a zip that play without Deno.",
  options: {
    target: {
      value: "TARGET",
      help: "linux-x64, windows-x64 or macos-arm64. It may be repeated. The default is this computer.",
    },
    out: { value: "FOLDER", help: "Where it writes NAME-TARGET and NAME-TARGET.zip. The default is out." },
    name: { value: "NAME", help: "What players see. The default is the name of the game's folder." },
    icon: { value: "FILE", help: "An image, best a square of 512 pixels. The default is the game's icon.png." },
    saves: { value: "NAME", help: "The name of the game's Saves, for the crash log, if the game computes it." },
    ...PROJECT_OPTIONS,
  },
  async run(args) {
    const targets = targetsOf(args.values("target"));
    const project = projectOf(args);
    const choices = { name: args.value("name"), icon: args.value("icon"), saves: args.value("saves") };
    const out = args.value("out") ?? "out";
    const name = await nameFor(project, choices);
    const folderFor = (target: Target) => join(out, `${fileNameOf(name, target)}-${target.name}`);
    for (const target of targets) await checkOutput(folderFor(target));

    const game = await prepareGame(
      project,
      choices,
      (file) => dirname(file) === resolve(out) && PACKAGE_ZIP.test(file),
    );
    for (const note of game.notes) console.warn(`Warning: ${note}`);
    for (const target of targets) await packageFor(target, game, folderFor(target));
  },
};

async function packageFor(target: Target, game: Game, folder: string): Promise<void> {
  const { settings, icon, denoArguments } = game;
  console.log(`Packaging for ${target.name}. The first time, this downloads Deno for it.`);
  const deno = await denoProgram(target, game.configFolder);
  const audio = await audioModules(target, game.configFolder);
  const sdl = await sdlFor(target, game.folders);

  const files = [...game.files, ...audio.entries];
  files.push({ path: WINDOW_ICON, contents: new Uint8Array(icon.pixels(ICON_SIDE).data) });
  if (sdl.entry) files.push(sdl.entry);
  const licences = await licenceText(game.bundles, audio.folders, sdl.entry !== undefined);
  const fileName = fileNameOf(settings.title, target);
  const entries = LAYOUTS[target.os]({ fileName, settings, icon, deno, denoArguments, files, licences });
  checkPaths(entries.map(({ path }) => path), target);

  const size = await writePackage(folder, entries);
  console.log(`Wrote ${folder} and ${folder}.zip (${Math.round(size / 1e6)} MB).`);
  if (fileName !== settings.title) {
    console.warn(`No file can be called ${settings.title} there, so it is ${fileName}.`);
  }
  if (sdl.note) console.warn(sdl.note);
}
