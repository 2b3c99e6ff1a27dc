// What makes a file SDL2, and the licence that goes with it.

import { listOf } from "../../core/check.ts";
import { AssetError } from "../../core/io/asset_error.ts";
import { requiredFunctions } from "../../gfx/window/sdl/library.ts";
import type { Target } from "../targets.ts";
import { exportsOf } from "./native_code.ts";

const MAX_NAMES_SHOWN = 3;

/** Throws an AssetError unless the file is a library for the target, with every function that the engine calls. */
export function checkSdl(bytes: Uint8Array, target: Target, source: string): void {
  const exports = exportsOf(bytes, target, source);
  const missing = requiredFunctions().filter((name) => !exports.has(name));
  if (missing.length === 0) return;
  const examples = listOf(missing.slice(0, MAX_NAMES_SHOWN));
  throw new AssetError(
    source,
    `it is not SDL2, or is too old: it lacks ${missing.length} function(s), such as ${examples}`,
  );
}

/** SDL's LICENSE.txt, which its release for Windows does not hold. */
export const SDL_LICENCE = `Copyright (C) 1997-2025 Sam Lantinga <slouken@libsdl.org>

This software is provided 'as-is', without any express or implied
warranty.  In no event will the authors be held liable for any damages
arising from the use of this software.

Permission is granted to anyone to use this software for any purpose,
including commercial applications, and to alter it and redistribute it
freely, subject to the following restrictions:

1. The origin of this software must not be misrepresented; you must not
   claim that you wrote the original software. If you use this software
   in a product, an acknowledgment in the product documentation would be
   appreciated but is not required.
2. Altered source versions must be plainly marked as such, and must not be
   misrepresented as being the original software.
3. This notice may not be removed or altered from any source distribution.
`;
