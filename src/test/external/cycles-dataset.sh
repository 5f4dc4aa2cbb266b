#!/usr/bin/env bash
# Exports a dataset, renders it with Cycles and imports it. Its lightmaps must agree with the reference tracer's, and its
# bake must be about as good as a traced one.
set -euo pipefail
script=$(readlink -f "${BASH_SOURCE[0]}")
project=${script%/src/test/external/*}
# shellcheck source=installer/prerequisites.sh
source "$project/installer/prerequisites.sh"
require blender:blender jq:jq python3-numpy:/usr/lib/python3/dist-packages/numpy \
  'python3-openimageio:/usr/lib/python3/dist-packages/OpenImageIO*' || exit 1

afterglow=${AFTERGLOW:-$project/afterglow}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

render() {
  blender -b --factory-startup --python-exit-code 1 -P "a dataset/render_cycles.py" -- "$@" >blender.log 2>&1 ||
    fail "Blender failed: $(tail -20 blender.log)"
}

median_error() {
  "$afterglow" evaluate box --count 16 --samples 128 --json | jq '.errors[-1].median'
}

flags=(--resolution 48 --samples 64 --lights 32 --points 96 --supersampling 4 --basis 16 --regions 4)
"$afterglow" new "$project/sample-scenes/cornell-box.glb" --scenario mixed -o new.afterglow
# Lights from behind the box would leave its inside black.
jq '.scenario[].region = {shape: "box", center: [0, 1.6, 0.5], size: [1.2, 0.4, 0.8]}' new.afterglow >box.afterglow
"$afterglow" dataset export box "${flags[@]}" -o "a dataset"

render --part 1 8
render
grep -q "Rendered 28 lightmaps and kept 4" blender.log || fail "the second run did not go on from the first."

"$afterglow" reference box "a dataset"/lightings/*.json --resolution 48 --samples 256 -o reference
/usr/bin/python3 "$project/src/test/python/compare_dataset.py" "a dataset" reference 0.15 \
  spot point directional area environment

"$afterglow" dataset import box "a dataset"
imported=$(median_error)
"$afterglow" bake box "${flags[@]}"
traced=$(median_error)
echo "Median error on unseen lightings: $imported from Cycles, $traced traced."
jq -en "$imported < 1.25 * $traced" >/dev/null || fail "the imported bake is much worse than the traced one."
