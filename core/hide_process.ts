/**
 * Hides the global `process`, and returns the function that puts it back. Call that before anything else can run.
 *
 * Libraries look at `process` to learn whether they are in Node. In Deno that look alone loads the emulation of Node,
 * which takes 15 ms, and the `require` that follows takes as long again.
 */
export function hideProcess(): () => void {
  const property = Object.getOwnPropertyDescriptor(globalThis, "process");
  if (!property?.configurable) return () => {};
  Reflect.deleteProperty(globalThis, "process");
  return () => void Object.defineProperty(globalThis, "process", property);
}
