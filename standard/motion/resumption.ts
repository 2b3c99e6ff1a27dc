// Code that awaits the engine resumes after the update that settled its promise, and before the next. A promise's
// reactions run only once the loop gives way, so whatever settles one says so here, and the loop asks after each update.

let pending = false;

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

/** Lets all reactions run, however long their chains. It rejects with the error of a script that fails meanwhile. */
export async function resumeScripts(): Promise<void> {
  const errors: unknown[] = [];
  const onRejection = (event: PromiseRejectionEvent) => {
    event.preventDefault();
    errors.push(event.reason);
  };
  addEventListener("unhandledrejection", onRejection);
  try {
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
