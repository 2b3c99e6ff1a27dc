// ALSA, the library through which Web Audio reaches the sound card on Linux.

/** ALSA's `snd_local_error_handler_t`: the file, the line, the function, the error, a format and its arguments. */
const ERROR_HANDLER = {
  parameters: ["pointer", "i32", "pointer", "i32", "pointer", "pointer"],
  result: "void",
} as const;

/** True on a Linux that lacks the library. Without the permission to look, it is false. */
export function isAlsaMissing(): boolean {
  if (!isLinux()) return false;
  try {
    openAlsa().close();
    return false;
  } catch (error) {
    return !(error instanceof Deno.errors.NotCapable);
  }
}

/**
 * Calls `action`, and drops the errors that ALSA would print meanwhile: a page of them, where there is no sound card.
 *
 * The handler is set for this thread alone. Called from the audio thread, it would wait for the JavaScript thread,
 * which may itself be waiting for the audio thread. So the errors of a device that fails while it plays are printed.
 */
export function withoutAlsaErrors<T>(action: () => T): T {
  const alsa = tryOpenAlsa();
  if (!alsa) return action();

  const setHandler = alsa.symbols.snd_lib_error_set_local;
  const ignore = new Deno.UnsafeCallback(ERROR_HANDLER, () => {});
  const previous = setHandler(ignore.pointer);
  try {
    return action();
  } finally {
    setHandler(previous);
    ignore.close();
    alsa.close();
  }
}

function isLinux(): boolean {
  return globalThis.Deno?.build.os === "linux";
}

function openAlsa() {
  return Deno.dlopen("libasound.so.2", { snd_lib_error_set_local: { parameters: ["function"], result: "function" } });
}

function tryOpenAlsa() {
  try {
    return isLinux() ? openAlsa() : null;
  } catch {
    return null;
  }
}
