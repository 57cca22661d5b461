package evolve

import (
	"fmt"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/atoll-solver/atoll/internal/construct"
	"github.com/atoll-solver/atoll/internal/improve"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/timetable"
)

// stepsPerRound is how many steps a worker makes between looks at its budget.
const stepsPerRound = 32

// worker holds the tables that one core works in. Nothing in them outlasts a
// task, so it does not matter which worker gets which.
type worker struct {
	table   *timetable.Table
	builder *construct.Builder
	descent *improve.Descent
	best    problem.Assignment // the best that the turn has passed through
	moves   atomic.Int64
	_       [64]byte // keeps the counters of two workers off one cache line
}

// crew is the workers of a search.
type crew struct {
	layout  *timetable.Layout
	workers []worker
}

// each does tasks 0 to n-1 on all workers, starting them in that order. A
// worker's panic is passed on to the caller, so that an island can outlive it.
func (c *crew) each(n int, do func(w *worker, task int)) {
	var next atomic.Int64
	var running sync.WaitGroup
	var failure atomic.Pointer[string]
	for i := range min(n, len(c.workers)) {
		running.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					failure.Store(new(fmt.Sprintf("%v\n%s", cause, debug.Stack())))
				}
			}()
			w := &c.workers[i]
			if w.table == nil {
				w.table = timetable.NewTable(c.layout)
				w.builder, w.descent = construct.NewBuilder(w.table), improve.NewDescent(w.table)
			}
			for task := int(next.Add(1)) - 1; task < n; task = int(next.Add(1)) - 1 {
				do(w, task)
			}
		})
	}
	if running.Wait(); failure.Load() != nil {
		panic(*failure.Load())
	}
}

// moves returns how many all workers have priced.
func (c *crew) moves() (total int64) {
	for i := range c.workers {
		total += c.workers[i].moves.Load()
	}
	return total
}

func (w *worker) snapshot() problem.Solution {
	return problem.Solution{Slots: w.table.Export(nil), Cost: w.table.Cost()}
}

// build counts the moves of some work with the builder, and returns them.
func (w *worker) build(work func(b *construct.Builder)) int64 {
	before := w.builder.Moves()
	work(w.builder)
	moves := w.builder.Moves() - before
	w.moves.Add(moves)
	return moves
}

// load brings a chromosome into the table, crossing and mutating it if it is
// new, and returns the moves that took.
func (w *worker) load(c chromosome, o Operators, rng *random.Stream) (moves int64) {
	if c.father != nil {
		moves = w.build(func(b *construct.Builder) { o.Crossover.Cross(b, c.Slots, c.father, c.cut, rng) })
	} else {
		w.table.Load(c.Slots)
	}
	if c.mutate {
		moves += w.build(func(b *construct.Builder) { o.Mutation.Apply(b, rng) })
	}
	w.moves.Add(int64(len(c.Slots)))
	return moves + int64(len(c.Slots))
}

// turn is one chromosome's spell of local search.
type turn struct {
	temperature func(done float64) improve.Temperature
	progress    func(moves int64) float64 // the turn ends at 1
	toBeat      int64                     // the best cost known
}

// anneal runs a turn on the table, with so many moves spent already. It returns
// where the turn ended, and the best that it passed through if that beats toBeat.
func (w *worker) anneal(t turn, moves int64, rng *random.Stream) (end chromosome, best problem.Solution) {
	// A snapshot's cost is mostly noise, so fitness is a mean over the turn, in
	// which the later rounds weigh more.
	var weighted, weights float64
	lowest := t.toBeat
	done := min(1, max(0, t.progress(moves)))
	for round := 1.0; round == 1 || done < 1 && lowest > 0; round++ {
		priced := improve.Anneal(w.table, rng, t.temperature(done), stepsPerRound)
		w.moves.Add(priced)
		moves += priced
		cost := w.table.Cost()
		if cost < lowest {
			lowest = cost
			w.best = w.table.Export(w.best[:0])
		}
		weighted += float64(round * float64(cost))
		weights += round
		done = t.progress(moves)
	}
	if lowest < t.toBeat {
		best = problem.Solution{Slots: slices.Clone(w.best), Cost: lowest}
	}
	return chromosome{Solution: w.snapshot(), fitness: weighted / weights}, best
}
