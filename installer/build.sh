#!/usr/bin/env bash
# Makes this platform's portable archive and installer (deb, msi or dmg) in target/installer.
set -euo pipefail
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.."
source installer/prerequisites.sh
source installer/launch.sh
# A package must be readable by every user, whatever the builder's habits.
umask 022

MAX_MEGABYTES=250
DESCRIPTION="Bakes indirect light that follows moving lights in real time"
MIME_TYPE=application/x-afterglow-project
# What the libraries need, and the locales and character sets of a full JDK. jdeps adds what Afterglow itself needs.
LIBRARY_MODULES=java.desktop,java.logging,java.sql,jdk.management,jdk.unsupported,jdk.charsets,jdk.localedata
output=target/installer
work=$output/work

gather_application() {
  cp -R target/app/lib "$work/app"
  mkdir "$work/app/samples"
  cp sample-scenes/*.afterglow sample-scenes/*.glb "$work/app/samples"
  # A checkout that has been run holds this generated model too.
  rm -f "$work/app/samples/courtyard-house.glb"
  mvn -B -q -Dapp dependency:copy@licence-texts </dev/null >"$work/maven.log" 2>&1 ||
    { cat "$work/maven.log" >&2; fail "the licence texts could not be fetched."; }
  "$JAVA_HOME/bin/java" -cp "target/app/lib/*" installer/notices/Notices.java target/app/classpath \
    installer/notices/components.txt target/app/spdx.jar "$work/app/THIRD-PARTY-NOTICES.txt" target/app/afterglow.jar
  chmod -R u=rwX,go=rX "$work/app"
}

add_shell_command() {
  install -m 755 installer/installed-command.sh "$work/app/afterglow"
  install -m 644 installer/launch.sh src/build/jvm.args "$work/app"
}

link_runtime() {
  local modules
  modules=$("$JAVA_HOME/bin/jdeps" --print-module-deps --ignore-missing-deps "$work/app/afterglow.jar" | tr -d '\r')
  # Native commands stay, since Afterglow starts bin/java as a child. Sound would need ALSA, and is never used.
  "$JAVA_HOME/bin/jlink" --add-modules "$modules,$LIBRARY_MODULES" --output "$work/runtime" --compress zip-6 \
    --no-header-files --no-man-pages --generate-cds-archive \
    --exclude-files '**/libjsound.so' >"$work/jlink.log" 2>&1 || { cat "$work/jlink.log" >&2; fail "jlink failed."; }
  # These serve compact object headers, which are off.
  find "$work/runtime" -name '*_coh.jsa' -delete
}

# Prints the JVM options of a native launcher, one a line. The launcher expands variables in the class archive's path.
# Its folder must always exist: a JVM that cannot write the archive ends with exit code 1. An empty path means none.
launcher_options() {
  grep -v '^#' src/build/jvm.args
  echo "$HEAP_OPTION"
  [ -z "$1" ] || printf '%s\n' "${ARCHIVE_OPTIONS[@]}" "-XX:SharedArchiveFile=$1"
}

# package TYPE CLASS_ARCHIVE [JPACKAGE_OPTION...]
package() {
  local options=() option
  while read -r option; do options+=(--java-options "$option"); done < <(launcher_options "$2")
  "$JAVA_HOME/bin/jpackage" --type "$1" --dest "$work/$1" --input "$work/app" --runtime-image "$work/runtime" \
    --main-jar afterglow.jar --main-class "$MAIN_CLASS" --vendor Afterglow --description "$DESCRIPTION" \
    "${options[@]}" "${@:3}"
}

# Writes the icon in the platform's format, and jpackage's description of the project file type.
describe_file_type() {
  "$JAVA_HOME/bin/java" installer/ConvertIcon.java styles/icon.png "$1"
  printf '%s\n' extension=afterglow "mime-type=$MIME_TYPE" "description=Afterglow project" "icon=$1" \
    >"$work/file-type.properties"
}

check_sizes() {
  local file megabytes
  for file in "$output/$stem".*; do
    megabytes=$(($(wc -c <"$file") / 1000000))
    [ "$megabytes" -lt "$MAX_MEGABYTES" ] || fail "$file has $megabytes MB; the limit is $MAX_MEGABYTES MB."
    echo "$file ($megabytes MB)"
  done
}

if [ $# -gt 0 ]; then
  echo "afterglow: installer/build.sh takes no arguments. It writes this platform's packages to $output." >&2
  exit 2
fi
case "$(uname)" in
  Linux) system=linux && source installer/linux/package.sh ;;
  Darwin) system=macos && source installer/macos/package.sh ;;
  MINGW* | MSYS*) system=windows && source installer/windows/package.sh ;;
  *) fail "there are no packages for $(uname), only for Linux, macOS and Windows (in Git Bash)." ;;
esac
require_jdk
require maven:mvn || exit 1
version=$(./afterglow --version | tr -d '\r')
version=${version##* }
stem=afterglow-$version-$system-$(uname -m)

rm -rf "$output"
mkdir -p "$work"
gather_application
link_runtime
make_packages
rm -rf "$work"
check_sizes
