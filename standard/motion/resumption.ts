// Code that awaits the engine resumes after the update that settled its promise, and before the next. A promise's
// reactions run only once the loop gives way, so whatever settles one says so here, and the loop asks after each update.
// A game holds the settling itself back until the script's turn, so that a world that is cleared by then still ends it.

/** Settles one promise, unless its world has been cleared. */
export type Settlement = () => void;

/** The microtasks that a script has to itself before the next resumes. Returning from an async function takes 1 to 3. */
const HEAD_START = 12;

let pending = false;
/** Those of the game's update that is under way, if one is. */
let held: Settlement[] | undefined;

/** Outside a game's update, it settles at once. */
export function settleAfterUpdate(settlement: Settlement): void {
  if (held) held.push(settlement);
  else settlement();
}

/** Runs a game's update, and returns what has become due in it. */
export function collectDue(update: () => void): Settlement[] {
  const outer = held;
  const due: Settlement[] = [];
  held = due;
  try {
    update();
    return due;
  } catch (error) {
    for (const settle of due) settle();
    throw error;
  } finally {
    held = outer;
  }
}

/** Call just before settling a promise that a script may be awaiting. */
export function noteSettled(): void {
  if (pending) return;
  pending = true;
  queueMicrotask(() => {
    pending = false;
  });
}

/** Whether a promise has been settled whose reactions have had no chance to run. */
export function areScriptsWaiting(): boolean {
  return pending;
}

/**
 * Settles what is due, in order, and lets all reactions run, however long their chains. It rejects with the error of a
 * script that fails meanwhile.
 */
export async function resumeScripts(due: readonly Settlement[]): Promise<void> {
  const errors: unknown[] = [];
  const onRejection = (event: PromiseRejectionEvent) => {
    event.preventDefault();
    errors.push(event.reason);
  };
  addEventListener("unhandledrejection", onRejection);
  try {
    for (const settle of due) {
      settle();
      for (let i = 0; i < HEAD_START; i++) await undefined;
    }
    await nextTask();
    // A browser reports a rejection in a task of its own, which it queues behind the first.
    await nextTask();
  } finally {
    removeEventListener("unhandledrejection", onRejection);
  }
  if (errors.length > 1) throw new AggregateError(errors, "Several scripts failed in one update");
  if (errors.length === 1) throw errors[0];
}

/** A timer would take a millisecond or more, and a whole second in a hidden page. */
function nextTask(): Promise<void> {
  const { setImmediate } = globalThis as { setImmediate?: (action: () => void) => unknown };
  return new Promise((resolve) => {
    if (setImmediate) return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
