# shellcheck shell=bash
# A one-machine Slurm for slurm-farm.sh, with its key, configuration and state in one folder. Source it first thing: it
# starts the calling script again in a network of its own, which has only loopback and so no port that is taken.

if [ -z "${IN_OWN_NETWORK:-}" ]; then
  [ "$(id -u)" -eq 0 ] || as_root=(--map-root-user)
  IN_OWN_NETWORK=true exec unshare ${as_root[@]+"${as_root[@]}"} --net --uts "$BASH" "$0" "$@"
fi

slurm_daemons=()

# wait_until WHAT COMMAND...
wait_until() {
  local deadline=$((SECONDS + 300))
  until "${@:2}"; do
    [ "$SECONDS" -lt "$deadline" ] || fail "gave up waiting until $1."
    sleep 0.1
  done
}

node_is_idle() {
  [ "$(sinfo --noheader --format=%T 2>/dev/null)" = idle ]
}

queue_is_empty() {
  local queue
  queue=$(squeue --noheader) && [ -z "$queue" ]
}

# start_slurm FOLDER
start_slurm() {
  local home=$1
  PATH=$PATH:/usr/sbin:/sbin
  ip link set lo up
  # Without an address besides 127.0.0.1, getaddrinfo takes the machine to have no IPv4.
  ip address add 127.0.0.2/8 dev lo
  hostname localhost
  mkdir -p "$home/state" "$home/spool"
  mungekey --create --keyfile="$home/munge.key"
  munged --foreground --force --key-file="$home/munge.key" --socket="$home/munge.socket" \
    --pid-file="$home/munge.pid" --seed-file="$home/munge.seed" >"$home/munged.log" 2>&1 &
  slurm_daemons+=($!)
  export SLURM_CONF=$home/slurm.conf
  cat >"$SLURM_CONF" <<CONF
ClusterName=afterglow
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
AuthInfo=socket=$home/munge.socket
StateSaveLocation=$home/state
SlurmdSpoolDir=$home/spool
SlurmctldPidFile=$home/slurmctld.pid
SlurmdPidFile=$home/slurmd.pid
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES State=UP
CONF
  wait_until "munge listens" test -S "$home/munge.socket"
  slurmctld -D >"$home/slurmctld.log" 2>&1 &
  slurm_daemons+=($!)
  slurmd -D >"$home/slurmd.log" 2>&1 &
  slurm_daemons+=($!)
  wait_until "Slurm's node is up" node_is_idle
}

stop_slurm() {
  [ ${#slurm_daemons[@]} -gt 0 ] || return 0
  timeout 5 scancel --full --signal=KILL --partition=all 2>/dev/null || true
  kill "${slurm_daemons[@]}" 2>/dev/null || true
  wait "${slurm_daemons[@]}" || true
}
