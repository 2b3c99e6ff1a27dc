// Keys of the members of Input that menus and replays use. No entry point exports them.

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
