# shellcheck shell=bash
# Sourced by the scripts that run Spark. Builds the checkout if need be, defines functions for daemons, and sets
#   scripts   this directory
#   bundled   the SPARK_HOME that comes with kerrgrid; it also holds kerrgrid-spark.jar
#   java      the Java to use
# shellcheck disable=SC2034
scripts=$(CDPATH='' cd -P "$(dirname "${BASH_SOURCE[0]}")" && pwd)
"$scripts/kerrgrid" --version >/dev/null
bundled=$(dirname "$scripts")/spark
[[ -d $bundled ]] || bundled=$(dirname "$scripts")/pipeline/target/spark
java=${JAVA_HOME:+$JAVA_HOME/bin/}java

# The heap of a master or a worker, in MB. They hold no data.
DAEMON_HEAP=256

# Becomes a standalone master or worker on a free port, so call it in the background. The arguments are a directory for
# its temporary files, its class and its options. Its web page listens on loopback, whatever --host says.
spark_daemon() {
  local state=$1 class=$2
  shift 2
  mkdir -p "$state"
  SPARK_HOME=$bundled SPARK_SCALA_VERSION=2.13 SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_DIRS=$state \
    exec "$java" "-Dkerrgrid.daemon=$state" "@$bundled/jvm.options" "-Xmx${DAEMON_HEAP}m" -XX:+UseSerialGC \
    -XX:TieredStopAtLevel=1 "-Djava.io.tmpdir=$state" -Dspark.master.rest.enabled=false -cp "$bundled/jars/*" \
    "org.apache.spark.deploy.$class" --port 0 --webui-port 0 "$@" </dev/null
}

# Waits up to five minutes for a process, given by its id, to write a text into its log.
await_line() {
  for _ in {1..1500}; do
    if grep -qs "$3" "$2"; then return; fi
    kill -0 "$1" 2>/dev/null || break
    sleep 0.2
  done
  return 1
}

# Asks a process to end, by SIGTERM or another signal, and kills it if it has not within five seconds or another time.
end_process() {
  kill "-${2:-TERM}" "$1" 2>/dev/null || return 0
  for _ in $(seq "${3:-5}0"); do
    kill -0 "$1" 2>/dev/null || return 0
    sleep 0.1
  done
  kill -9 "$1" 2>/dev/null || true
}

# The address at which the other nodes of a SLURM job reach this one. PrivateData=nodes hides SLURM's own record of it,
# which leaves its file of settings, and then the names.
slurm_address() {
  local names addresses found
  found=$(
    scontrol show node "$SLURMD_NODENAME" 2>/dev/null | sed -n 's/.*NodeAddr=\([^ ]*\).*/\1/p'
    sed -n 's/^NodeName=\([^ ]*\).* NodeAddr=\([^ ]*\).*/\1 \2/Ip' "${SLURM_CONF:-/etc/slurm/slurm.conf}" 2>/dev/null |
      while read -r names addresses; do
        paste <(scontrol show hostnames "$names") <(scontrol show hostnames "$addresses")
      done | awk -v node="$SLURMD_NODENAME" '$1 == node { print $2 }'
  ) || true
  if [[ -n $found ]]; then
    echo "${found%%$'\n'*}"
  elif getent hosts "$SLURMD_NODENAME" >/dev/null; then
    echo "$SLURMD_NODENAME"
  else
    hostname
  fi
}

# The heap that KERRGRID_JAVA_OPTS gives, as in 8g, or nothing.
given_heap() {
  sed -n 's/.*-Xmx\([^ ]*\).*/\1/p' <<<"${KERRGRID_JAVA_OPTS:-}"
}

# Whether a build's summary says that time ran out, before the first snapshot or before the last round. A goal that was
# given up is not met by running again.
is_unfinished() {
  [[ $1 == *'"snapshot":null'* || ($1 == *'"goal_met":false'* && $1 != *'"goal_given_up":true'*) ]]
}
