// Package cores says how many workers a process should run.
package cores

import (
	"os"
	"runtime"
	"strconv"

	"github.com/atoll-solver/atoll/internal/evolve"
)

// Available returns GOMAXPROCS, which follows CPU affinity and a container's
// limit, or Slurm's allocation if that is less.
func Available() int {
	n := min(runtime.GOMAXPROCS(0), evolve.MaxWorkers)
	if allocated, err := strconv.Atoi(os.Getenv("SLURM_CPUS_PER_TASK")); err == nil && allocated > 0 {
		return min(n, allocated)
	}
	return n
}
