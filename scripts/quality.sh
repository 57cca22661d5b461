#!/usr/bin/env bash
# Prints the gap to the best known cost, in percent, on each Toronto instance.
#
#   DATA      the folder of .stu files       (default: $ATOLL_DATA/toronto)
#   TIME      seconds for each run           (default: 10)
#   SEEDS     the seeds                      (default: 1 2 3)
#   RUNS      the folder that keeps results  (default: bin/quality)
#   BASELINE  a solver to run in turn with Atoll: called with FILE SLOTS SECONDS
#             SEED, it prints its raw cost first
#
# Runs that are already in RUNS are not repeated.
set -euo pipefail

atoll=$(dirname "$0")/../atoll
data=${DATA:-${ATOLL_DATA:?set DATA or ATOLL_DATA}/toronto}
time=${TIME:-10}
runs=${RUNS:-bin/quality}
mkdir -p "$runs"

# key NAME FILE prints a number from Atoll's JSON.
key() { sed -n "s/^  \"$1\": \([0-9]*\).*/\1/p" "$2"; }

# once FILE COMMAND... keeps a command's output in FILE, unless it is there.
once() {
	local kept=$1
	shift
	[ -f "$kept" ] || { "$@" >"$kept.part" 2>"$kept.log" && mv "$kept.part" "$kept"; } || { cat "$kept.log" >&2 && false; }
}

for file in "$data"/*.stu; do
	name=$(basename "$file" .stu)
	for seed in ${SEEDS:-1 2 3}; do
		run=$runs/$name-${time}s-$seed
		once "$run.json" "$atoll" solve "$file" --time "$time" --seed "$seed" --out "$run.sol" --json
		baseline=
		if [ -n "${BASELINE:-}" ]; then
			once "$run.baseline" "$BASELINE" "$file" "$(key slots "$run.json")" "$time" "$seed"
			read -r baseline _ <"$run.baseline"
		fi
		echo "$name $(key best_known_raw_cost "$run.json") $(key raw_cost "$run.json") $baseline"
	done
done | awk '
	function row(name) {
		printf "| %s | %.2f |", name, sum[name, 3] / count[name]
		if (NF > 3) printf " %.2f |", sum[name, 4] / count[name]
		print ""
	}
	{
		if (!count[$1]++) order[++instances] = $1
		count["mean"]++
		for (i = 3; i <= NF; i++) {
			sum[$1, i] += 100 * ($i - $2) / $2
			sum["mean", i] += 100 * ($i - $2) / $2
		}
	}
	END {
		if (!NR) exit 1
		print (NF > 3 ? "| Instance | Atoll | Baseline |\n|---|--:|--:|" : "| Instance | Atoll |\n|---|--:|")
		for (i = 1; i <= instances; i++) row(order[i])
		row("mean")
	}'
