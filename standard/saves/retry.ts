// On Windows, a file cannot be replaced or removed, and sometimes not read, while another program has it open. Virus
// scanners, indexers and cloud drives open each new file for a moment.

import { messageOf } from "../../core/check.ts";

/** The pauses between tries. They add up to two seconds. */
const PAUSES_MS = [10, 20, 40, 80, 150, 200, 250, 250, 250, 250, 250, 250];
/** Windows' sharing violation, lock violation and mapped file, for which Deno has no class of error. */
const WINDOWS_IN_USE = /\(os error (32|33|1224)\)/;

/** Calls `action` until the file is free. It does so on every system, since a folder may be shared from Windows. */
export async function retryWhileHeld<T>(action: () => Promise<T>): Promise<T> {
  for (let tries = 0;; tries++) {
    try {
      return await action();
    } catch (error) {
      if (!mayBeHeld(error) || tries === PAUSES_MS.length) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, PAUSES_MS[tries]));
  }
}

/** Windows gives the same "Access is denied" for a file that is held as for one that is forbidden. */
export function mayBeHeld(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return error.name === "PermissionDenied" || error.name === "Busy" || WINDOWS_IN_USE.test(messageOf(error));
}
