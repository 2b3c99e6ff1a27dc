/**
 * The game loop, worlds, sprites and profiling.
 *
 * @module
 */

export { Game, type GameOptions } from "./game/game.ts";
export { Message } from "./profiler/message.ts";
export { Timer } from "./profiler/timer.ts";
export { Background } from "./world/background.ts";
export { Camera } from "./world/camera.ts";
export { CollisionView } from "./world/collision_view.ts";
export { Sprite, type SpriteOptions } from "./world/sprite.ts";
export { TextSprite } from "./world/text_sprite.ts";
export { World } from "./world/world.ts";
