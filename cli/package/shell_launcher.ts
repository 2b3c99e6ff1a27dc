import type { Entry } from "../zip.ts";
import { textEntry } from "./layout.ts";
import { DENO_VARIABLES, FOREIGN_VARIABLES } from "./player/settings.ts";

/**
 * A shell script that becomes Deno, so that signals and the exit code need no passing on. `folder` is the way from the
 * script to where Deno starts, and `deno` the way from there to the program. No name of the game's goes into it.
 */
export function shellLauncher(path: string, folder: string, deno: string, args: readonly string[]): Entry {
  const variables = Object.entries(DENO_VARIABLES).map(([name, value]) => `${name}=${value}`);
  const script = `#!/bin/sh
case $0 in /*) self=$0 ;; *) self=./$0 ;; esac
while [ -L "$self" ]; do
  link=$(readlink "$self") || exit
  case $link in /*) self=$link ;; *) self=\${self%/*}/$link ;; esac
done

export INIT_CWD="$PWD" ${variables.join(" ")}
unset ${FOREIGN_VARIABLES.join(" ")}
if ! cd -P "\${self%/*}/${folder}" 2>/dev/null || [ ! -f ${deno} ]; then
  echo "Cannot start the game: its files are not beside this one; unzip the whole folder, and link to this file" >&2
  exit 1
fi
# Some programs that unzip drop the modes.
[ -x ${deno} ] || chmod +x ${deno} 2>/dev/null
if [ ! -x ${deno} ]; then
  echo "Cannot start the game: its programs may not be run where they are; copy its folder into your home folder" >&2
  exit 1
fi
exec ${deno} ${args.join(" ")} "$@"
`;
  return { ...textEntry(path, script), executable: true };
}
