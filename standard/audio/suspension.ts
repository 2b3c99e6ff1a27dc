// A browser suspends a page's sound until the player has done something in it, and may do so again at any time: Safari
// "interrupts" it for a call, or when the screen locks.

import type { DeviceContext } from "./web_audio.ts";

/** Browsers differ in which of these let sound start. */
const GESTURES = ["keydown", "pointerdown", "pointerup", "touchend", "click"];
/** How long a context that may start is given to do so. Sounds wait for it meanwhile, so that none loses its start. */
const START_MS = 500;
/** How often to look for a gesture that sends no event, such as a gamepad's button. */
const POLL_MS = 200;

interface UserActivation {
  readonly isActive: boolean;
  readonly hasBeenActive: boolean;
}

/** Resumes a context whenever that may be allowed, and says whether sounds should go to it, until it is closed. */
export function watchSuspension(context: DeviceContext, setAudible: (audible: boolean) => void): void {
  // Older browsers do not say.
  const activation = (navigator as { userActivation?: UserActivation }).userActivation;
  const closed = new AbortController();
  let starting: ReturnType<typeof setTimeout> | undefined;
  /** Set once it has let sounds wait in vain, as it does without a sound device. They do not wait again. */
  let hasFailed = false;

  const waitForStart = (isAllowed: boolean) => {
    starting = setTimeout(() => {
      starting = undefined;
      hasFailed = isAllowed && context.state !== "running";
      setAudible(context.state === "running");
    }, START_MS);
  };
  const resume = (isAllowed: boolean) => {
    if (context.state === "running") return;
    context.resume().catch(() => {});
    if (!isAllowed || hasFailed || starting !== undefined) return;
    setAudible(true);
    waitForStart(true);
  };
  const poll = setInterval(() => {
    if (activation?.hasBeenActive === false) return;
    clearInterval(poll);
    resume(false);
  }, POLL_MS);

  context.addEventListener("statechange", () => {
    clearTimeout(starting);
    clearInterval(poll);
    starting = undefined;
    hasFailed = false;
    if (context.state === "closed") closed.abort();
    setAudible(context.state === "running");
  });
  // Capturing hears of an event even if the page stops it.
  const options = { signal: closed.signal, capture: true };
  for (const type of GESTURES) addEventListener(type, () => resume(activation?.isActive ?? true), options);
  addEventListener("visibilitychange", () => resume(false), options);

  if (activation?.hasBeenActive === false) queueMicrotask(() => setAudible(context.state === "running"));
  else waitForStart(false);
}
