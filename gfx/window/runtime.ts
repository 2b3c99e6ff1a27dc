/** Older versions crash when a window is resized. */
const OLDEST_DENO = "2.9.3";

/** Throws if the program runs on a Deno that is too old. A browser has no version to check. */
export function checkRuntime(version: string | undefined = globalThis.Deno?.version.deno): void {
  if (version === undefined || !isOlder(version, OLDEST_DENO)) return;
  throw new Error(
    `Cannot start: Leveret needs Deno ${OLDEST_DENO} or later, and this is ${version}; run "deno upgrade"`,
  );
}

/** `localeCompare` could tell, but its first call takes 9 ms. */
function isOlder(version: string, other: string): boolean {
  const parts = version.split(".");
  const differences = other.split(".").map((part, i) => parseInt(parts[i] ?? "0") - parseInt(part));
  return (differences.find((difference) => difference !== 0) ?? 0) < 0;
}
