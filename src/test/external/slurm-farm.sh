#!/usr/bin/env bash
# Bakes on a real Slurm: submits, cancels, submits, kills a task halfway, submits once more, and compares the result's
# bytes with those of a local bake.
set -euo pipefail
script=$(readlink -f "${BASH_SOURCE[0]}")
project=${script%/src/test/external/*}
# shellcheck source=installer/prerequisites.sh
source "$project/installer/prerequisites.sh"
afterglow=${AFTERGLOW:-$project/afterglow}
require slurm-wlm:/usr/sbin/slurmctld munge:/usr/sbin/munged iproute2:ip jq:jq || exit 1
# A first build needs the network.
"$afterglow" --version
# shellcheck source=src/test/external/local-slurm.sh
source "$project/src/test/external/local-slurm.sh"

scratch=$(mktemp -d)
trap 'stop_slurm; rm -rf "$scratch"' EXIT
start_slurm "$scratch/slurm"
cd "$scratch"
job="$scratch/the artist's job"

# expect_status JQ_CONDITION
expect_status() {
  "$afterglow" farm status "$job" --json >status.json
  jq -e "$1" status.json >/dev/null || fail "expected $1 of $(cat status.json) $(tail -n 5 "$job"/logs/*)"
}

pieces() {
  find "$job" -name 'light-*' | wc -l
}

has_some_pieces() {
  [ "$(pieces)" -ge 16 ]
}

flags=(--resolution 96 --samples 512 --lights 32 --points 24 --supersampling 4 --basis 8 --regions 4)
"$afterglow" new "$project/sample-scenes/cornell-box.glb" -o box.afterglow
"$afterglow" bake box "${flags[@]}" --no-cache
mv box.bake/bake.zip local.zip
"$afterglow" farm plan box "${flags[@]}" --tasks 2 -o "$job"
echo "This is no longer a project." >box.afterglow

if refusal=$("$afterglow" farm submit "$job" -- --partition=absent 2>&1); then fail "a wrong partition was accepted."; fi
[[ $refusal == *"Slurm refused"*partition* ]] || fail "Slurm's reason was not passed on: $refusal"

"$afterglow" farm submit "$job" -- --hold
expect_status '.state == "queued" and [.steps[].waiting] == [0, 2, 1]'
if "$afterglow" farm submit "$job"; then fail "a queued job was submitted twice."; fi
"$afterglow" farm cancel "$job"
wait_until "the job is cancelled" queue_is_empty

tracing=$("$afterglow" farm submit "$job" | sed -n 's/^trace //p')
wait_until "some pieces are traced" has_some_pieces
scancel --full --signal=KILL "${tracing}_0"
wait_until "the other task has ended" queue_is_empty
echo "Killed a task. $(pieces) pieces are there."
expect_status '.state == "unfinished" and [.steps[].left] == [[], [0], [0]]'

"$afterglow" farm submit "$job"
wait_until "the job has ended" queue_is_empty
expect_status '.state == "done"'
cmp local.zip box.bake/bake.zip
echo "The farm's bake, of $(pieces) pieces, has the bytes of the local one."
