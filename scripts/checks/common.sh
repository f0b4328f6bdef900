# shellcheck shell=bash
# Sourced by the checks of the pipeline. Sets `scripts`, and `temp`, which holds grid.toml and is deleted on success.
scripts=$(CDPATH='' cd -P "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
"$scripts/kerrgrid" --version >&2
temp=$(mktemp -d)
export SPARK_LOCAL_IP=127.0.0.1

# Every table, on points whose cost differs enough that some are split.
write_grid() {
  cat >"$temp/grid.toml" <<TOML
products = ["fluxes", "redshift", "action-shift", "green", "amplitudes"]
[grid]
a = 0.7
p = { min = 8, max = 14, nodes = $1 }
e = { min = 0, max = 0.2, nodes = 3 }
x = { min = 0.6, max = 1, nodes = 3 }
[accuracy]
flux = 1e-7
redshift = 1e-5
TOML
}

# The same tables for circular equatorial orbits, where a check is about something other than the computing.
write_cheap_grid() {
  write_grid "$1"
  sed -i 's/^e = .*/e = 0/; s/^x = .*/x = 1/' "$temp/grid.toml"
}

fail() {
  echo "FAILED: $1; the files are in $temp" >&2
  exit 1
}

# Waits up to 20 minutes for what the first argument describes, which is when the rest succeeds as a command.
await() {
  local limit=$((SECONDS + 1200))
  until "${@:2}"; do
    ((SECONDS < limit)) || fail "waited in vain for $1"
    sleep 0.2
  done
}

# The value of a key in a file of one JSON object.
field() {
  sed -n "s/.*\"$2\":\([^,}]*\).*/\1/p" "$1"
}

# Requires two grids to have the same rows in the same order, bit for bit, apart from the seconds each point took.
require_same_tables() {
  "$scripts/kerrgrid" verify "$2" >&2 || fail "verify found a problem"
  "$scripts/kerrgrid" compare "$1" "$2" --table points --json >"$temp/changes.jsonl"
  if grep -v -e '"added":0,"removed":0' -e '"column":"seconds"' "$temp/changes.jsonl" >&2; then
    fail "the tables of points differ"
  fi
  for table in multipoles green amplitudes; do
    "$scripts/kerrgrid" export "$1" --table "$table" >"$temp/first.csv"
    "$scripts/kerrgrid" export "$2" --table "$table" >"$temp/second.csv"
    [[ $(wc -l <"$temp/first.csv") -gt 1 ]] || fail "the table $table is empty"
    cmp "$temp/first.csv" "$temp/second.csv" || fail "the tables $table differ"
  done
}
