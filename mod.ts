/**
 * Leveret, a 2D game engine for Deno.
 *
 * @module
 */

export * from "./core/mod.ts";
export * from "./geom/mod.ts";
export * from "./gfx/mod.ts";
export * from "./font/mod.ts";
export * from "./standard/mod.ts";
