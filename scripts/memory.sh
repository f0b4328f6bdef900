# shellcheck shell=bash
# Sourced by the scripts that size a heap. Sizes are in MB.

# The memory that this process may use: the least of the machine's, the SLURM job's, and that of each control group
# that holds it, which is how containers are limited. The argument is the root of the file system.
memory_limit() {
  local root=${1%/} least controllers group file bytes
  if [[ -r $root/proc/meminfo ]]; then
    least=$(awk '/^MemTotal:/ { print int($2 / 1024) }' "$root/proc/meminfo")
  else
    least=$(($(sysctl -n hw.memsize 2>/dev/null || echo 4294967296) >> 20))
  fi
  local job=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_ON_NODE:-0}))}
  if ((job > 0 && job < least)); then least=$job; fi
  [[ ! -r $root/proc/self/cgroup ]] || while IFS=: read -r _ controllers group; do
    [[ -z $controllers || $controllers == *memory* ]] || continue
    group=${group%/}/
    while [[ $group == */* ]]; do
      group=${group%/*}
      for file in "$root/sys/fs/cgroup"{"$group/memory.max","/memory$group/memory.limit_in_bytes"}; do
        if [[ -r $file ]] && read -r bytes <"$file" && [[ $bytes =~ ^[0-9]{1,18}$ ]] && ((bytes >> 20 < least)); then
          least=$((bytes >> 20))
        fi
      done
    done
  done <"$root/proc/self/cgroup"
  echo "$least"
}

# The heap for Spark on one machine with so many cores and so much memory: 1 GB for the driver and 1 GB for each core,
# within three quarters of the memory, since Java needs the rest besides its heap. The driver of a large grid needs
# more whatever the cores, so it is at least a quarter of the memory.
heap_for() {
  local wanted=$((1024 * (1 + $1))) least=$(($2 / 4)) most=$(($2 * 3 / 4))
  clamp "$wanted" "$least" "$most"
}

# The first number, raised to the second or lowered to the third if it lies outside them.
clamp() {
  echo $(($1 < $2 ? $2 : $1 > $3 ? $3 : $1))
}
