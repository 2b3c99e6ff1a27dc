// Keys of the members that the classes of this folder share with each other. No entry point exports them.

/** Notes where something is before an update, so that frames can be drawn between the two places. Takes the update's token. */
export const REMEMBER: unique symbol = Symbol("remember");
/** Gives a sprite the list that its children are updated by, or null. */
export const ENLIST: unique symbol = Symbol("enlist");
/** Moves a camera after the objects have moved. */
export const FOLLOW: unique symbol = Symbol("follow");
