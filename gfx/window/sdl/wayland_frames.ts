// A Wayland compositor does not tell a window that it is out of sight. It only stops answering the window's "frame
// callbacks", by which it asks for the next frame. A driver that waits for the vertical sync waits for that answer, for
// ever if need be. So on Wayland the driver is told not to wait, and the engine waits here, with a time limit.

import type { SurfaceHandles } from "./handles.ts";

/** The longest wait for one answer. It is within what the game's clock makes up for. */
const MAX_WAIT_MS = 50;
/** A window that has had no answer for this long is out of sight. */
const HIDDEN_MS = 500;

/** The number of wl_surface's `frame` request. */
const FRAME_REQUEST = 3;
const POLLIN = 1;

const SYMBOLS = {
  wl_callback_interface: { type: "pointer" },
  wl_display_get_fd: { parameters: ["pointer"], result: "i32" },
  wl_display_create_queue: { parameters: ["pointer"], result: "pointer" },
  wl_display_prepare_read_queue: { parameters: ["pointer", "pointer"], result: "i32" },
  wl_display_read_events: { parameters: ["pointer"], result: "i32" },
  wl_display_cancel_read: { parameters: ["pointer"], result: "void" },
  wl_display_dispatch_queue_pending: { parameters: ["pointer", "pointer"], result: "i32" },
  wl_display_flush: { parameters: ["pointer"], result: "i32" },
  wl_event_queue_destroy: { parameters: ["pointer"], result: "void" },
  wl_proxy_marshal_array_constructor: { parameters: ["pointer", "u32", "buffer", "pointer"], result: "pointer" },
  wl_proxy_set_queue: { parameters: ["pointer", "pointer"], result: "void" },
  wl_proxy_destroy: { parameters: ["pointer"], result: "void" },
  // The C library's, which is found through the library that depends on it.
  poll: { parameters: ["buffer", "usize", "i32"], result: "i32" },
} as const;

/** Paces a Wayland window's frames by the compositor, and tells when the window is out of sight. */
export class WaylandFrames {
  /** SDL has loaded the same library, and keeps it. */
  readonly #library = Deno.dlopen("libwayland-client.so.0", SYMBOLS);
  readonly #wayland = this.#library.symbols;
  readonly #display: Deno.PointerValue;
  readonly #surface: Deno.PointerValue;
  /** Nothing but the answer comes to this queue, so it needs no listener. */
  readonly #queue: Deno.PointerValue;
  /** A `struct pollfd` for the connection. */
  readonly #socket: Int32Array<ArrayBuffer>;
  /** The callback that has not been answered, and when it was asked for. */
  #callback: Deno.PointerValue = null;
  #askedAt = 0;
  #hidden = false;

  constructor({ displayHandle, windowHandle }: SurfaceHandles) {
    this.#display = Deno.UnsafePointer.create(displayHandle);
    this.#surface = Deno.UnsafePointer.create(windowHandle);
    this.#queue = this.#wayland.wl_display_create_queue(this.#display);
    this.#socket = Int32Array.of(this.#wayland.wl_display_get_fd(this.#display), POLLIN);
  }

  get hidden(): boolean {
    return this.#hidden;
  }

  /** Notices that a hidden window is in sight again. */
  poll(): void {
    if (this.#hidden && this.#waitForAnswer(0)) this.reset();
  }

  /** Call just before presenting. It waits until the last frame has been shown, and asks to hear the same of this one. */
  pace(): void {
    if (this.#callback && !this.#waitForAnswer(MAX_WAIT_MS)) {
      this.#hidden = performance.now() - this.#askedAt >= HIDDEN_MS;
      return;
    }
    this.reset();
    const wayland = this.#wayland;
    const placeForNewId = new BigUint64Array(1);
    const type = wayland.wl_callback_interface;
    this.#callback = wayland.wl_proxy_marshal_array_constructor(this.#surface, FRAME_REQUEST, placeForNewId, type);
    if (this.#callback) wayland.wl_proxy_set_queue(this.#callback, this.#queue);
    this.#askedAt = performance.now();
  }

  /** Stops expecting an answer. None need come for a frame that was shown before the window was taken off the screen. */
  reset(): void {
    if (this.#callback) this.#wayland.wl_proxy_destroy(this.#callback);
    this.#wayland.wl_display_dispatch_queue_pending(this.#display, this.#queue);
    this.#callback = null;
    this.#hidden = false;
  }

  close(): void {
    this.reset();
    this.#wayland.wl_event_queue_destroy(this.#queue);
    this.#library.close();
  }

  /** Reads from the compositor until the answer is there or the time is up. Other events stay queued for SDL. */
  #waitForAnswer(milliseconds: number): boolean {
    const wayland = this.#wayland;
    const display = this.#display;
    const deadline = performance.now() + milliseconds;
    // Preparing to read fails if the queue has an event.
    while (wayland.wl_display_prepare_read_queue(display, this.#queue) === 0) {
      wayland.wl_display_flush(display);
      const left = Math.max(0, Math.ceil(deadline - performance.now()));
      if (wayland.poll(this.#socket, 1n, left) <= 0) {
        wayland.wl_display_cancel_read(display);
        return false;
      }
      if (wayland.wl_display_read_events(display) < 0) return false;
    }
    return true;
  }
}
