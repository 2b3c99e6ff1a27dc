// Keys of the members that Input shares with menus, replays and its gamepads. No entry point exports them.

/** What has happened since the last update, in order. */
export const HISTORY: unique symbol = Symbol("history");
/** Keeps text entry on until the end of the next update. */
export const HOLD_TEXT_ENTRY: unique symbol = Symbol("holdTextEntry");
/** Says which codes may start text entry in the next update. */
export const EXPECT_TEXT: unique symbol = Symbol("expectText");
/** Takes the character of a key that went down while text entry was off. */
export const TYPE_AHEAD: unique symbol = Symbol("typeAhead");
/** Where the events go that a replay shuts out. */
export const SHUT_OUT: unique symbol = Symbol("shutOut");
/** Which of a gamepad's codes are down, and which have changed. */
export const BUTTONS: unique symbol = Symbol("buttons");
/** Moves one of a gamepad's controls. */
export const SET_CONTROL: unique symbol = Symbol("setControl");
/** Lets go of all of a gamepad's controls. */
export const RELEASE_CONTROLS: unique symbol = Symbol("releaseControls");
