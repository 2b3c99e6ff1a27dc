// Where the scene lies in the window. These are pure functions of sizes.

import type { Bounds } from "../../core/types.ts";

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A scene, and the whole pixels of the frame that show it. */
export interface View extends Size {
  readonly viewport: Readonly<Bounds>;
}

/** The largest view that keeps the scene's proportions, centred in the frame. */
export function fitView(scene: Size, frame: Size): View {
  const scale = Math.min(frame.width / scene.width, frame.height / scene.height);
  const width = Math.max(1, Math.round(scene.width * scale)), height = Math.max(1, Math.round(scene.height * scale));
  const x = Math.floor((frame.width - width) / 2), y = Math.floor((frame.height - height) / 2);
  return { width: scene.width, height: scene.height, viewport: { x, y, width, height } };
}
