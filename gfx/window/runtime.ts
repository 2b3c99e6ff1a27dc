/** Older versions crash when a window is resized. */
const OLDEST_DENO = "2.9.3";

/** Throws if the program runs on a Deno that is too old. A browser has no version to check. */
export function checkRuntime(version: string | undefined = globalThis.Deno?.version.deno): void {
  if (version === undefined || version.localeCompare(OLDEST_DENO, "en", { numeric: true }) >= 0) return;
  throw new Error(
    `Cannot start: Leveret needs Deno ${OLDEST_DENO} or later, and this is ${version}; run "deno upgrade"`,
  );
}
