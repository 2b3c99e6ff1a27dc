/**
 * Lists, caches, loaders and mathematics. Nothing here needs a GPU or WebAssembly.
 *
 * The rest of the engine builds on this folder. `io/` turns a source into bytes, and bytes into checked text, JSON or
 * XML; `cache/` keeps what was made from them; `math/` has vectors, matrices and random numbers; `packing/` finds room
 * in texture atlases. `check.ts` and `warn.ts` word the messages, and `limits.ts` bounds what a file may ask for.
 *
 * @module
 */

export { AssetCache } from "./cache/asset_cache.ts";
export { Cache, type Factory, type ProgressListener } from "./cache/cache.ts";
export { GroupTree } from "./cache/group_tree.ts";
export { GroupedCache } from "./cache/grouped_cache.ts";
export { AssetError } from "./io/asset_error.ts";
export { createLoader, type Loader, type LoaderOptions, type Source } from "./io/loader.ts";
export { LockingList } from "./locking_list.ts";
export { Matrix } from "./math/matrix.ts";
export { Random } from "./math/random.ts";
export { Vector2 } from "./math/vector2.ts";
export type { Bounds, Destroyable, Point, Referenced, Updateable } from "./types.ts";
