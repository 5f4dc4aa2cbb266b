#!/usr/bin/env bash
# The afterglow command of a Linux or macOS package. It lies among the jars, next to the runtime's folder.
set -euo pipefail
app=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
# shellcheck source=installer/launch.sh
source "$app/launch.sh"

runtime=${app%/*}/runtime
caches=${XDG_CACHE_HOME:-${HOME:-}/.cache}
if [ "$(uname)" = Darwin ]; then
  runtime=$runtime/Contents/Home
  caches=${HOME:-}/Library/Caches
fi
# A class archive fits one set of jars, so each installation has a folder of its own.
installation=$(cksum <<<"$app")
launch "$runtime/bin/java" "$app/jvm.args" "$app" "$caches/afterglow/classes-${installation%% *}" "$@"
