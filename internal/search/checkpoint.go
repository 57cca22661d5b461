package search

import (
	"errors"
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/model"
)

// maxElites bounds a checkpoint.
const maxElites = 16

// Checkpoint is a search at the end of a generation. With the time used,
// it is enough to go on from. It is never changed.
type Checkpoint struct {
	Generations int   // completed
	Stagnant    int   // the last of them that brought no better timetable
	Moves       int64 // priced on each island
	Elites      []model.Solution
}

// Check reports whether a search could have made the checkpoint. Its elites are
// for the caller to judge.
func (c *Checkpoint) Check() error {
	if c.Stagnant < 0 || c.Stagnant > c.Generations || c.Generations > math.MaxInt32 ||
		c.Moves < 0 || c.Moves > 2*MaxEffort || len(c.Elites) == 0 || len(c.Elites) > maxElites {
		return errors.New("the checkpoint's counts are impossible")
	}
	return nil
}

// Whole reports whether all exams have joined the elites.
func (c *Checkpoint) Whole() bool { return !slices.ContainsFunc(c.Elites, partial) }

// partial reports whether some exams have yet to join a timetable.
func partial(s model.Solution) bool { return !s.Slots.Whole() }

func (e *Evolution) checkpoint(generations, stagnant int) *Checkpoint {
	c := &Checkpoint{Generations: generations, Stagnant: stagnant, Moves: e.movesPriced() / int64(len(e.Islands))}
	for _, elite := range e.Fittest(maxElites) {
		c.Elites = append(c.Elites, elite.Solution)
	}
	return c
}

// movesPriced returns the moves of all islands, those before a checkpoint included.
func (e *Evolution) movesPriced() int64 {
	if c := e.Host.Resume; c != nil {
		return e.Workers.Moves() + c.Moves*int64(len(e.Islands))
	}
	return e.Workers.Moves()
}

// Inherited returns an island's share of the elites in the host's checkpoint.
// Each island gets one at least.
func (e *Evolution) Inherited(island int) (members []Chromosome) {
	elites := e.Host.Resume.Elites
	for i := island % len(elites); i < len(elites) && len(members) < e.Settings.Population; i += len(e.Islands) {
		members = append(members, WithCostAsFitness(elites[i]))
	}
	return members
}
