package anneal

import (
	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/state"
)

const (
	// stepsPerRound is how many steps a worker makes between looks at its budget.
	stepsPerRound = 16

	// A shuffle of the slots reads all of σ. So there is a move between two shuffles for
	// every cellsPerMove cells of σ, but there are no fewer than fewestBetweenShuffles.
	cellsPerMove          = 4
	fewestBetweenShuffles = 2000
)

// turn is one chromosome's annealing in a generation. Its functions take or give done,
// the share of the turn that has passed, from 0 to 1.
type turn struct {
	operators   search.Operators
	shuffles    bool // whether it is hot enough for slots to change places
	temperature func(done float64) temperature
	present     func(done float64) int // the number of exams
	whole       int                    // that number once all have joined
	progress    func(moves int64) (done float64)
	toBeat      model.Solution // the search's best timetable
}

// outcome is what came of a turn.
type outcome struct {
	last search.Chromosome // as the turn left it
	best model.Solution    // the cheapest whole timetable of the turn, if it beats toBeat

	// failedToGrow says that some exams found no slot, so that the turn went on from toBeat.
	failedToGrow bool
}

// worker is a worker of the search, with the scratch space that annealing needs.
type worker struct {
	*search.Worker
	stepper  stepper
	shuffler shuffler
}

// enter loads a chromosome with so many exams, and returns the moves that took. If
// some of them find no slot, it loads a fallback instead, and reports that.
func (w *worker) enter(c search.Chromosome, present int, fallback model.Solution, o search.Operators, rng *random.Stream) (moves int64, failed bool) {
	w.Draft.Reset(present)
	moves = w.Load(c, o, rng)
	if w.Draft.Assignment().Whole() {
		return moves, false
	}
	return moves + w.Load(search.Chromosome{Solution: fallback}, o, rng), true
}

// anneal gives a chromosome its turn.
func (w *worker) anneal(c search.Chromosome, t turn, rng *random.Stream) (o outcome) {
	var moves int64
	enter := func(c search.Chromosome, present int) {
		loading, failed := w.enter(c, present, t.toBeat, t.operators, rng)
		moves, o.failedToGrow = moves+loading, o.failedToGrow || failed
		w.stepper.begin(w.Draft, rng)
	}
	enter(c, t.present(0))

	var fitness lateMean
	lowest, shuffled := t.toBeat.Cost, moves
	for round := 1; lowest > 0; round++ {
		done := min(1, max(0, t.progress(moves)))
		if present := t.present(done); present > len(w.Draft.Assignment()) {
			enter(search.Chromosome{Solution: w.Draft.Solution()}, present)
		} else if done == 1 && round > 1 {
			break
		}
		shuffle := t.shuffles && moves-shuffled >= betweenShuffles(w.Draft)
		if shuffle {
			shuffled = moves
		}
		moves += w.round(shuffle, t.temperature(done), rng)
		cost := w.Draft.Cost()
		if cost < lowest && len(w.Draft.Assignment()) == t.whole {
			lowest, o.best = cost, w.Draft.Solution()
		}
		fitness.add(cost)
	}
	o.last = search.Chromosome{Solution: w.Draft.Solution(), Fitness: fitness.or(w.Draft.Cost())}
	return o
}

// lateMean is a mean of costs in which each weighs more than the one before. It makes
// a chromosome's fitness, since the cost at one moment is mostly noise.
type lateMean struct{ count, weights, weighted float64 }

func (m *lateMean) add(cost int64) {
	m.count++
	m.weights += m.count
	m.weighted += float64(m.count * float64(cost))
}

// or returns the mean or, if it has no costs yet, another.
func (m *lateMean) or(cost int64) float64 {
	if m.count == 0 {
		return float64(cost)
	}
	return m.weighted / m.weights
}

// round makes some steps at one temperature, and returns the moves that it priced.
func (w *worker) round(shuffle bool, t temperature, rng *random.Stream) (moves int64) {
	if shuffle {
		moves = w.shuffler.shuffle(w.Draft, rng, t)
	}
	moves += w.stepper.makeSteps(w.Draft, rng, t, stepsPerRound)
	w.Count(moves)
	return moves
}

// betweenShuffles returns the moves from one shuffle to the next.
func betweenShuffles(d *state.Draft) int64 {
	return int64(max(fewestBetweenShuffles, len(d.Assignment())*d.Problem().Slots/cellsPerMove))
}

// own returns a worker with its scratch space.
func (a *strategy) own(w *search.Worker) *worker {
	own := &a.workers[w.Index]
	own.Worker = w
	return own
}
