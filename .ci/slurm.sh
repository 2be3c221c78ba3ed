#!/bin/sh
# A Slurm of one node, on the loopback interface alone, for the tests. It needs root and Debian.
#
#   eval "$(.ci/slurm.sh start)"    installs and starts it; exports SLURM_CONF and ARCWISE_SLURM
#   .ci/slurm.sh stop               stops the Slurm that SLURM_CONF names, and removes its files
set -eu

fail() {
  echo "slurm.sh: $1" >&2
  exit 1
}

install_packages() {
  command -v slurmctld && command -v slurmd && command -v munged && return
  # The packages would start daemons of their own, on every interface.
  policy=/usr/sbin/policy-rc.d
  if [ ! -e $policy ]; then
    printf '#!/bin/sh\nexit 101\n' >$policy
    chmod +x $policy
    trap 'rm -f $policy' EXIT
  fi
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends slurm-wlm munge
}

configuration() {
  cat <<EOF
ClusterName=arcwise
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
SlurmctldLogFile=$folder/slurmctld.log
SlurmdLogFile=$folder/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
ReturnToService=2
NodeName=$host NodeAddr=127.0.0.1 CPUs=$(nproc)
PartitionName=main Nodes=$host Default=YES MaxTime=INFINITE State=UP
EOF
}

start() {
  host=$(hostname -s)
  # The daemons listen on the address that the host's name resolves to.
  for name in "$host" "$(hostname)"; do
    addresses=$(getent ahosts "$name" | cut -d' ' -f1 | sort -u)
    [ "$addresses" = 127.0.0.1 ] || fail "$name resolves to '$addresses', not to 127.0.0.1 alone"
  done
  (install_packages)
  folder=$(mktemp -d /tmp/arcwise-slurm.XXXXXX)
  chmod 711 "$folder"
  mkdir "$folder/state" "$folder/spool"
  export SLURM_CONF="$folder/slurm.conf"
  configuration >"$SLURM_CONF"
  trap stop EXIT
  mungekey --create --keyfile="$folder/munge.key"
  munged --key-file="$folder/munge.key" --socket="$folder/munge.socket" \
    --pid-file="$folder/munged.pid" --log-file="$folder/munged.log" --seed-file="$folder/munged.seed"
  slurmctld -f "$SLURM_CONF"
  slurmd -f "$SLURM_CONF"
  for _ in $(seq 60); do
    if [ "$(sinfo --noheader --format=%t 2>/dev/null)" = idle ]; then
      trap - EXIT
      return
    fi
    sleep 1
  done
  tail "$folder"/*.log
  fail "the node did not come up"
}

stop() {
  folder=$(dirname "${SLURM_CONF:-.}")
  case $folder in /tmp/arcwise-slurm.*) ;; *) return 0 ;; esac
  for daemon in slurmd slurmctld munged; do
    pid=$(cat "$folder/$daemon.pid" 2>/dev/null) && kill "$pid" 2>/dev/null || continue
    for _ in $(seq 25); do
      kill -0 "$pid" 2>/dev/null && sleep 0.2 || break
    done
  done
  rm -rf "$folder"
}

case ${1:-} in
start)
  start >&2 </dev/null
  echo "export SLURM_CONF=$SLURM_CONF ARCWISE_SLURM=1"
  ;;
stop) stop ;;
*) fail "expected start or stop" ;;
esac
