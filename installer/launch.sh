# shellcheck shell=bash
# How the JVM is started. Sourced by ./afterglow, by the installed command and by the installer's build.

MAIN_CLASS=afterglow.cli.Main
HEAP_OPTION=-XX:MaxRAMPercentage=60
# A bake minds no pauses. The default collector would touch twice the memory, which takes the system seconds to clear.
BATCH_OPTIONS=(-XX:+UseParallelGC -XX:NewSize=128m -XX:MaxNewSize=128m -XX:InitialRAMPercentage=15 -XX:MetaspaceSize=256m)
# The JVM archives the classes that it loaded, and starts faster from that archive next time.
ARCHIVE_OPTIONS=(-XX:+AutoCreateSharedArchive -Xlog:disable)

# Prints which class archive suits a command line's first word: bake, tools, studio or none.
command_kind() {
  case "${1:-studio}" in
    bake) echo bake ;;
    new | sample | lightings | relight | reference | probe | evaluate | render | export | help | -*) echo tools ;;
    check | cache | tune | optimise | dataset) echo tools ;;
    # Many machines run this from one home folder. A JVM deletes and rewrites an archive that does not fit it, which over
    # NFS takes the file away from the others.
    farm) echo none ;;
    studio | *[!a-zA-Z0-9_]*) echo studio ;;
    # As in Main, any other bare word is a command unless a project has that name.
    *) if [ -e "$1.afterglow" ]; then echo studio; else echo tools; fi ;;
  esac
}

# launch JAVA OPTIONS_FILE JAR_FOLDER ARCHIVE_FOLDER [ARGUMENT...]
launch() {
  local java=$1 jars=$3 archives=$4 options=("@$2" "$HEAP_OPTION") own kind
  shift 4
  kind=$(command_kind "$@")
  if [ "$kind" != none ] && mkdir -p "$archives" 2>/dev/null && [ -w "$archives" ]; then
    # The JVM ignores an archive of other jars, but never replaces it.
    if [ "$jars/afterglow.jar" -nt "$archives/jar-date" ] || [ "$jars/afterglow.jar" -ot "$archives/jar-date" ]; then
      rm -f "$archives"/*.jsa
      touch -r "$jars/afterglow.jar" "$archives/jar-date"
    fi
    options+=("${ARCHIVE_OPTIONS[@]}" "-XX:SharedArchiveFile=$archives/$kind.jsa")
  fi
  # Rays jump about in memory, so large pages save many address lookups.
  [ "$(uname)" != Linux ] || options+=(-XX:+UseTransparentHugePages)
  # In the plain C locale Java cannot open a path with an accent in it.
  case "${LC_ALL:-${LC_CTYPE:-${LANG:-C}}}" in C | POSIX) [ "$(uname)" != Linux ] || export LC_ALL=C.UTF-8 ;; esac
  if [[ $kind == bake || $kind == none ]] && [[ ${AFTERGLOW_JAVA_OPTIONS:-} != *Use*GC* ]]; then
    options+=("${BATCH_OPTIONS[@]}")
  fi
  read -r -d '' -a own <<<"${AFTERGLOW_JAVA_OPTIONS:-}" || true
  # The JVM has no switch for its notice about the incubating Vector API, so it is filtered out.
  exec "$java" "${options[@]}" ${own[@]+"${own[@]}"} -cp "$jars/*" "$MAIN_CLASS" "$@" \
    2> >(grep -a --line-buffered -v '^WARNING: Using incubator modules' >&2)
}
