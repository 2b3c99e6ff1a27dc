// The back end for browsers. This file keeps the canvas, PageInput listens to the page, and dom.ts has the DOM's types.

import type { Bounds } from "../../../core/types.ts";
import type { Gpu } from "../../gpu/gpu.ts";
import { WebGpu } from "../../gpu/webgpu/webgpu.ts";
import { pngFile } from "../../image/png_file.ts";
import type { InputDriver } from "../../input/driver.ts";
import type { Backend, CursorName, CursorPicture, WindowEvents } from "../backend.ts";
import type { Size } from "../view.ts";
import type { ClaimedCanvas } from "./claim.ts";
import { page, type PageElement } from "./dom.ts";
import { PageInput } from "./page_input.ts";

const REFRESH_RATES = [60, 75, 90, 100, 120, 144, 165, 240, 360];
const TIMED_FRAMES = 40;
/** In pixels: the largest texture that every WebGPU device allows. */
const MAX_CANVAS_SIDE = 8192;

/** A canvas in a web page. */
export class CanvasBackend implements Backend {
  readonly paces = true;
  refreshRate = 60;
  readonly #canvas: PageElement;
  /** Null if the game draws with WebGL2. */
  readonly #context: GPUCanvasContext | null;
  readonly #claim: ClaimedCanvas;
  readonly #input: PageInput;
  readonly #frameTimes: number[] = [];
  #device: GPUDevice | undefined;
  #pixels: Size;
  #hasPresented = false;

  constructor(
    claim: ClaimedCanvas,
    gpu: Gpu,
    readonly events: WindowEvents,
    input: InputDriver,
    title: string,
    size: Size,
  ) {
    const canvas = claim.element;
    this.#context = gpu instanceof WebGpu ? canvas.getContext("webgpu") : null;
    this.#claim = claim;
    this.#canvas = canvas;
    this.#pixels = size;
    canvas.style.touchAction = "none";
    if (claim.isOwn) page.document.body.append(canvas);
    this.#input = new PageInput(canvas, input, events);
    this.setTitle(title);
    this.#resize(size);
  }

  get visible(): boolean {
    return !page.document.hidden;
  }

  get desktop(): Size {
    return { width: page.screen.width, height: page.screen.height };
  }

  poll(): void {
    this.#measure();
    this.#input.poll();
  }

  setWindowed(size: Size): void {
    if (page.document.fullscreenElement === this.#canvas) page.document.exitFullscreen().catch(() => {});
    this.#resize(size);
  }

  /** A browser allows it only just after a key press or a click. */
  setFullscreen(): void {
    this.#canvas.requestFullscreen().catch((error) => console.warn(`The browser refused fullscreen: ${error.message}`));
  }

  setTitle(title: string): void {
    page.document.title = title;
  }

  setIcon(pixels: ImageData): void {
    const link = page.document.querySelector("link[rel=icon]") ?? page.document.createElement("link");
    page.document.head.append(Object.assign(link, { rel: "icon", href: urlOf(pixels) }));
  }

  setCursor(cursor: CursorName | CursorPicture): void {
    this.#canvas.style.cursor = typeof cursor === "string"
      ? cursor
      : `url(${urlOf(cursor.pixels)}) ${cursor.x} ${cursor.y}, auto`;
  }

  enterText(near: Bounds | null): void {
    this.#input.enterText(near);
  }

  rumble(pad: number, strong: number, weak: number, seconds: number): void {
    this.#input.rumble(pad, strong, weak, seconds);
  }

  characterOf(code: string): string | undefined {
    return this.#input.characterOf(code);
  }

  writeClipboard(text: string): void {
    this.#input.writeClipboard(text);
  }

  show(shown: boolean): void {
    this.#canvas.style.visibility = shown ? "" : "hidden";
  }

  acquire(gpu: Gpu): object {
    const canvas = this.#canvas;
    const { width, height } = this.#pixels;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    // A WebGL2 context belongs to its canvas from the start.
    return gpu instanceof WebGpu ? this.#contextFor(gpu.device).getCurrentTexture() : canvas;
  }

  /** The browser shows the texture by itself. The page is told of the first, so that it can take its progress away. */
  present(): void {
    if (this.#hasPresented) return;
    this.#hasPresented = true;
    dispatchEvent(new Event("leveret-first-frame"));
  }

  caughtUp(): Promise<void> {
    if (!this.visible) return Promise.resolve();
    return new Promise((resolve) => {
      // No animation frame comes if the tab is hidden meanwhile.
      const timer = setTimeout(resolve, 1000);
      page.requestAnimationFrame((time) => {
        clearTimeout(timer);
        this.#timeFrame(time);
        resolve();
      });
    });
  }

  close(): void {
    this.#input.close();
    this.#context?.unconfigure();
    this.show(true);
    this.#claim.release();
  }

  #contextFor(device: GPUDevice): GPUCanvasContext {
    const context = this.#context!;
    if (this.#device !== device) {
      this.#device = device;
      context.configure({ device, format: navigator.gpu.getPreferredCanvasFormat(), alphaMode: "opaque" });
    }
    return context;
  }

  #resize({ width, height }: Size): void {
    if (this.#claim.isOwn) Object.assign(this.#canvas.style, { width: `${width}px`, height: `${height}px` });
    this.#measure();
  }

  #measure(): void {
    const canvas = this.#canvas;
    const width = Math.max(1, canvas.clientWidth);
    const height = Math.max(1, canvas.clientHeight);
    const toPixels = (units: number) =>
      Math.min(MAX_CANVAS_SIDE, Math.max(1, Math.round(units * page.devicePixelRatio)));
    // Without this, a canvas that no CSS sizes would follow its own pixels and grow without end.
    canvas.style.contain ||= "size";
    canvas.style.containIntrinsicSize ||= `${this.#pixels.width}px ${this.#pixels.height}px`;
    this.#pixels = { width: toPixels(width), height: toPixels(height) };
    this.events.resized({ width, height }, this.#pixels);
  }

  /** A page cannot ask for the display's rate, but the quicker frames show it. */
  #timeFrame(time: number): void {
    this.#frameTimes.push(time);
    if (this.#frameTimes.length <= TIMED_FRAMES) return;

    const times = this.#frameTimes.splice(0);
    const gaps = times.slice(1).map((each, i) => each - times[i]);
    gaps.sort((one, other) => one - other);
    const lowerQuartile = gaps[TIMED_FRAMES / 4];
    const rate = 1000 / lowerQuartile;
    this.refreshRate = REFRESH_RATES.reduce((best, each) =>
      Math.abs(each - rate) < Math.abs(best - rate) ? each : best
    );
  }
}

function urlOf(pixels: ImageData): string {
  const latin1 = Array.from(pngFile(pixels), (byte) => String.fromCharCode(byte)).join("");
  return `data:image/png;base64,${btoa(latin1)}`;
}
