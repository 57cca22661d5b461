// Atoll solves university exam timetables, on one machine or on a cluster.
package main

import (
	"os"

	"github.com/atoll-solver/atoll/internal/cli"
)

func main() {
	os.Exit(cli.Main())
}
