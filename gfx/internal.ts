// Keys of the members that the classes of this folder share with each other. Nothing outside it imports them.

/** A Graphics' transform, colour, blend mode and target. */
export const STATE: unique symbol = Symbol("state");
/** The drawing that a Graphics has recorded and not yet submitted. */
export const BATCH: unique symbol = Symbol("batch");
/** The rectangle of pixels that an image or a region stands for. */
export const PATCH: unique symbol = Symbol("patch");
