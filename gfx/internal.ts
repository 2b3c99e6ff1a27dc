// Keys of the members that the engine's classes share with each other. No entry point exports them.

/** A Graphics' transform, colour, blend mode and target. */
export const STATE: unique symbol = Symbol("state");
/** The drawing that a Graphics has recorded and not yet submitted. */
export const BATCH: unique symbol = Symbol("batch");
/** The quad of a skin that is a rectangle of an image. */
export const PATCH: unique symbol = Symbol("patch");
/** A colour as the 32 bits of a vertex. */
export const PACKED: unique symbol = Symbol("packed");
/** How a member of a static layer looks, if that is one skin at one place. */
export const STILL: unique symbol = Symbol("still");
