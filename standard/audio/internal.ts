// Keys of the members that the classes of this folder share with each other. No entry point exports them.

/** A voice's Playback. */
export const PLAYBACK: unique symbol = Symbol("playback");
/** Has a sound make a Playback of itself. That class loads with the first sound, so a silent game goes without it. */
export const CREATE_PLAYBACK: unique symbol = Symbol("createPlayback");
/** Among the options of `play`, the Surroundings that a voice starts in. */
export const SURROUNDINGS: unique symbol = Symbol("surroundings");
