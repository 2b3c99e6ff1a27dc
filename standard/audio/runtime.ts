// Where Web Audio comes from: the browser, or on Deno a native package.

import { messageOf } from "../../core/check.ts";
import { hasFileSystem } from "../../core/io/file_system.ts";
import { isAlsaMissing, withoutAlsaErrors } from "./alsa.ts";
import type { Context, WebAudio } from "./web_audio.ts";

type Classes = Pick<WebAudio, "OfflineAudioContext"> & { AudioContext: new () => Context };

/** Null on a Linux without the ALSA library, which cannot play or even decode. */
export async function loadWebAudio(): Promise<WebAudio | null> {
  const classes = hasFileSystem() ? await importNative() : globalThis as unknown as Classes;
  return classes && {
    OfflineAudioContext: classes.OfflineAudioContext,
    open() {
      try {
        const context = withoutAlsaErrors(() => new classes.AudioContext());
        if (!hasFileSystem()) resumeOnGesture(context);
        return context;
      } catch {
        return null;
      }
    },
  };
}

/** A browser keeps a page silent until the player has done something in it. */
function resumeOnGesture(context: Context): void {
  const done = new AbortController();
  const stop = () => done.abort();
  for (const type of ["keydown", "pointerup"]) {
    addEventListener(type, () => context.resume().then(stop, stop), { signal: done.signal });
  }
}

async function importNative(): Promise<Classes | null> {
  try {
    return await import("node-web-audio-api") as unknown as Classes;
  } catch (cause) {
    if (isAlsaMissing()) return null;
    throw new Error(
      `Web Audio did not start: ${messageOf(cause)}; run Deno with --allow-ffi --allow-env --allow-read`,
      { cause },
    );
  }
}
