/**
 * Drawing, images, layers, the window and input.
 *
 * A game draws images, quads, shapes and effects with `graphics.ts`, usually through `layers/`. `batch/` records that,
 * `gpu/` draws the record, and `window/` shows the frame and sends the player's events to `input/`.
 *
 * @module
 */

export { Color } from "./color.ts";
export { Bloom } from "./effects/bloom.ts";
export { Blur } from "./effects/blur.ts";
export { ColorMatrix } from "./effects/color_matrix.ts";
export { Shader, ShaderError } from "./effects/shader.ts";
export type { Uniform } from "./effects/uniforms.ts";
export { Graphics } from "./graphics.ts";
export { encodePng } from "./image/encode_png.ts";
export { Image, type ImageOptions } from "./image/image.ts";
export { ImageCache } from "./image/image_cache.ts";
export { ImagePainter } from "./image/image_painter.ts";
export { type Insets, NineSlice } from "./image/nine_slice.ts";
export type { SubImageCoords } from "./image/sub_images.ts";
export { TiledSkin } from "./image/tiled_skin.ts";
export { writePixels } from "./image/write_pixels.ts";
export { DefaultLayer, type LayerOptions } from "./layers/default_layer.ts";
export { DefaultLayeredRenderList } from "./layers/default_layered_render_list.ts";
export type { Layer, LayeredRenderList, SortKey, Viewpoint } from "./layers/layer.ts";
export { packColor, QuadList } from "./quads/quad_list.ts";
export { QuadPainter, type Sides } from "./quads/quad_painter.ts";
export type { TriangleMesh } from "./quads/triangle_mesh.ts";
export { Gradient, type GradientStops } from "./shapes/gradient.ts";
export { Primitive } from "./shapes/primitive.ts";
export { PrimitivePainter } from "./shapes/primitive_painter.ts";
export type { BlendMode, Effect, GraphicsStats, Paint, Placement, Renderable, Skin, StrokeStyle } from "./types.ts";
export { Gamepad } from "./input/gamepad.ts";
export { type Touch, Touchscreen } from "./input/touchscreen.ts";
export { Input } from "./input/input.ts";
export { type ButtonPress, justPressed } from "./input/just_pressed.ts";
export { labelOf } from "./input/labels.ts";
export { PlayerInput, type PlayerInputOptions } from "./input/player_input.ts";
export { SimulatedGamepad } from "./input/simulated_gamepad.ts";
export type { CursorName } from "./window/backend.ts";
export type { WindowOptions } from "./window/display.ts";
export type { Scaling } from "./window/view.ts";
export { type WindowChange, WindowController } from "./window/window_controller.ts";
