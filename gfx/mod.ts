/**
 * Drawing, images, layers, the window and input.
 *
 * @module
 */

export { Color } from "./color.ts";
export { Graphics } from "./graphics.ts";
export { encodePng } from "./image/encode_png.ts";
export { Image, type ImageOptions } from "./image/image.ts";
export { DefaultLayer, type LayerOptions } from "./layers/default_layer.ts";
export { DefaultLayeredRenderList } from "./layers/default_layered_render_list.ts";
export type { Layer, LayeredRenderList, SortKey, Viewpoint } from "./layers/layer.ts";
export type { BlendMode, GraphicsStats, Paint, Placement, Renderable, Skin, StrokeStyle } from "./types.ts";
export { Input } from "./window/input.ts";
export type { WindowOptions } from "./window/open.ts";
export { WindowController } from "./window/window_controller.ts";
