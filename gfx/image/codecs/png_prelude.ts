// The PNG library looks for Node as it is imported, which is slow in Deno. png.ts imports this module just before
// the library, and calls `restoreProcess` in its first statement. None of its imports may have a top-level await.

import { hideProcess } from "../../../core/hide_process.ts";

export const restoreProcess: () => void = hideProcess();
