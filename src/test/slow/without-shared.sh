#!/usr/bin/env bash
# Runs the test classes that read ../shared from a copy of the checkout that has no such neighbour, as in a fresh clone.
# Each test must pass or skip there. CI always has the folder, so nothing else would notice one that fails.
set -euo pipefail
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../../.."

copy=$PWD/target/without-shared/checkout
rm -rf "$copy"
mkdir -p "$copy/target"
for entry in *; do
  [ "$entry" = target ] || cp -R "$entry" "$copy"
done

classes=$(grep -rlE --include='*Test.java' 'SharedModels\.(path|interior)|vikingRoom\(|\.\./shared|"shared"' src/test/java |
  sed 's|.*/||; s|\.java$||' | paste -sd, -)
CI=false ./test -Dtests.folder="$copy" -DexcludedGroups= -Dtest="$classes"
