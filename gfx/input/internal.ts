// Keys of the members that Input shares with menus, replays and its gamepads. No entry point exports them.

/** The InputDriver behind an Input. */
export const DRIVER: unique symbol = Symbol("driver");
/** Which of a gamepad's codes are down, and which have changed. */
export const BUTTONS: unique symbol = Symbol("buttons");
/** A gamepad's place among the players, which it gets back when it is plugged in again. */
export const SEAT: unique symbol = Symbol("seat");
/** By code, the Press that a gamepad's button last began. It began none if the code was down already. */
export const LAST_PRESSES: unique symbol = Symbol("lastPresses");
/** Moves one of a gamepad's controls. */
export const SET_CONTROL: unique symbol = Symbol("setControl");
/** Lets go of all of a gamepad's controls. */
export const RELEASE_CONTROLS: unique symbol = Symbol("releaseControls");
