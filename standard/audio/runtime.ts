// Where Web Audio comes from: the browser, or on Deno a native package.

import { messageOf } from "../../core/check.ts";
import { hasFileSystem } from "../../core/io/file_system.ts";
import type { Context, WebAudio } from "./web_audio.ts";

type Classes = Pick<WebAudio, "OfflineAudioContext"> & { AudioContext: new () => Context };

/** Null on a Linux without the ALSA library, which cannot play or even decode. */
export async function loadWebAudio(): Promise<WebAudio | null> {
  const classes = hasFileSystem() ? await importNative() : globalThis as unknown as Classes;
  return classes && {
    OfflineAudioContext: classes.OfflineAudioContext,
    open() {
      try {
        if (globalThis.Deno?.build.os === "linux") silenceAlsa();
        const context = new classes.AudioContext();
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
    if (Deno.build.os === "linux" && !silenceAlsa()) return null;
    throw new Error(
      `Web Audio did not start: ${messageOf(cause)}; run Deno with --allow-ffi --allow-env --allow-read`,
      { cause },
    );
  }
}

/**
 * ALSA prints a page of errors when there is no sound card. This gives it a handler that does nothing: one of its own
 * functions that ignores its arguments. Returns false if ALSA is not installed.
 *
 * The handler must be native. ALSA may call it on the audio thread, where a `Deno.UnsafeCallback` would wait for the
 * JavaScript thread, which may itself be waiting for the device. A null handler restores the one that prints.
 */
function silenceAlsa(): boolean {
  try {
    const { symbols } = Deno.dlopen("libasound.so.2", {
      snd_lib_error_set_handler: { parameters: ["pointer"], result: "i32" },
      snd_asoundlib_version: { type: "pointer" },
    });
    symbols.snd_lib_error_set_handler(symbols.snd_asoundlib_version);
    return true;
  } catch (error) {
    return error instanceof Deno.errors.NotCapable;
  }
}
