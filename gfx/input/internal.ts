// Keys of the members that Input shares with menus, replays and its gamepads. No entry point exports them.

/** The InputDriver behind an Input. */
export const DRIVER: unique symbol = Symbol("driver");
/** Which of a gamepad's codes are down, and which have changed. */
export const BUTTONS: unique symbol = Symbol("buttons");
/** Moves one of a gamepad's controls. */
export const SET_CONTROL: unique symbol = Symbol("setControl");
/** Lets go of all of a gamepad's controls. */
export const RELEASE_CONTROLS: unique symbol = Symbol("releaseControls");
