#!/usr/bin/env bash
# Follows docs/tutorial.md with the newest three.js and Vite, and takes its picture again. It uses the afterglow on the PATH,
# or else this checkout's.
set -euo pipefail
cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../../.."
source installer/prerequisites.sh

require nodejs:node npm:npm chromium:chromium || exit 1
require_node_modules src/test/node
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
PATH=$PATH:$PWD node src/test/node/tutorial.js docs "$folder"
