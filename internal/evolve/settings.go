package evolve

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/atoll-solver/atoll/internal/problem"
)

// Limits on the settings.
const (
	maxPopulation = 10_000
	maxIslands    = 1_000
	MaxWorkers    = 1_024
	MaxMigrants   = 16
	maxTime       = 365 * 24 * time.Hour
	MaxEffort     = 1e15
)

// Settings say what search to make, wherever it runs.
type Settings struct {
	// One of Time and Effort is the budget, and the other is zero. Effort is
	// in moves priced on each island.
	Time   time.Duration
	Effort int64

	Seed       uint64
	Population int // on each island, at the start
	Migration  Migration

	// Start is a timetable to improve on, or nil. If it has faults, it is
	// repaired first.
	Start problem.Assignment
}

// DefaultSettings returns the search that a user gets without flags.
func DefaultSettings() Settings {
	return Settings{
		Time:       time.Minute,
		Seed:       1,
		Population: 500,
		Migration:  Migration{Interval: 1, Count: 1, Topology: Ring},
	}
}

// Check reports the first setting that no search can run with.
func (s Settings) Check() error {
	switch {
	case s.Time != 0 && s.Effort != 0:
		return errors.New("time and effort are both set; a search has one budget")
	case s.Effort < 0 || s.Effort > MaxEffort:
		return fmt.Errorf("effort must be between 1 and %g moves", MaxEffort)
	case s.Effort == 0 && (s.Time <= 0 || s.Time > maxTime):
		return fmt.Errorf("time is %v; it must be above zero and at most a year", s.Time)
	}
	return cmp.Or(checkCount("population", s.Population, maxPopulation), s.Migration.check())
}

// Host is what a search gets from the process that it runs in.
type Host struct {
	Workers int
	Islands int // how many run here, in lockstep

	// FirstIsland numbers the first of them among all that share the seed.
	FirstIsland int

	Carrier Carrier

	// Elapsed tells the time since the job began, which may be before this search did.
	Elapsed func() time.Duration
}

// CheckWorkers reports whether n is a usable number of workers.
func CheckWorkers(n int) error { return checkCount("workers", n, MaxWorkers) }

// CheckIslands reports whether n is a usable number of islands.
func CheckIslands(n int) error { return checkCount("islands", n, maxIslands) }

func checkCount(what string, n, most int) error {
	if n < 1 || n > most {
		return fmt.Errorf("%s is %d; it must be between 1 and %d", what, n, most)
	}
	return nil
}
