package anneal

import (
	"context"
	"time"

	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/search"
)

const (
	// coolDownTime is how long an interrupted search goes on.
	coolDownTime = time.Second

	// sketchMoves bounds a sketch. A long run makes several instead.
	sketchMoves = 50e6

	// shuffledGenerations is how many generations are hot enough for slots to change places.
	shuffledGenerations = 30
)

// phase is a turn for each of some chromosomes, all over the same temperatures.
type phase struct {
	stream   int
	budget   search.Budget
	end      float64 // the share of budget at which the phase is over
	from, to float64 // the generations of the cooling that each turn goes through
}

// sketch anneals the first timetable quickly, so that there is a fair answer
// whatever happens later. It reports whether all exams found a slot as they joined.
func (a *strategy) sketch(ctx context.Context, first model.Solution) (grew bool) {
	entries := make([]search.Entry, a.sketchers())
	for i := range entries {
		entries[i] = search.Entry{Rank: i, Chromosome: search.Chromosome{Solution: first}}
	}
	return a.sketchFrom(ctx, 0, entries)
}

// sketchFrom rushes copies of some chromosomes from a generation to the end. Only
// the best timetable can gain by it: the population stays as it is.
func (a *strategy) sketchFrom(ctx context.Context, generation int, entries []search.Entry) (grew bool) {
	end := a.Budget.Spent() + min(sketchShare, sketchMoves/a.Budget.Moves())
	_, grew = a.run(ctx, phase{search.StreamPrelude, a.Budget, end, float64(generation), generations}, entries)
	return grew
}

// sketchers returns how many chromosomes a sketch has. With an effort it is one,
// so that the result does not depend on the number of workers.
func (a *strategy) sketchers() int {
	if a.Settings.Effort > 0 {
		return 1
	}
	return a.Host.Workers
}

// sketchInterval returns the generations from one sketch to the next, so that
// together they keep within their share of a budget of so many moves.
func sketchInterval(moves float64) int {
	affordable := int(min(max(1, sketchShare*moves/sketchMoves), generations))
	return (generations + affordable - 1) / affordable
}

// present returns how many exams a generation has.
func (a *strategy) present(generation int) int {
	if !a.growing {
		return a.growth.whole()
	}
	return a.growth[generation]
}

// run carries out a phase. It returns the chromosomes that had their turn, which
// each island's first always has. It also reports whether any of them found slots
// for all the exams that joined it.
func (a *strategy) run(ctx context.Context, p phase, entries []search.Entry) (annealed []search.Entry, grew bool) {
	pace := p.budget.Divide(p.end, len(entries))
	generationAt := func(done float64) float64 { return p.from + float64(done*(p.to-p.from)) }
	common := turn{
		operators:   a.Settings.Operators,
		shuffles:    p.from < shuffledGenerations,
		temperature: func(done float64) temperature { return a.cooling.at(generationAt(done) / generations) },
		present:     func(done float64) int { return a.present(int(min(generationAt(done), p.to-1))) },
		whole:       a.growth.whole(),
		toBeat:      a.Best(),
	}
	outcomes := make([]outcome, len(entries))
	a.Workers.Each(len(entries), func(w *search.Worker, task int) {
		e, t := entries[task], common
		if e.Rank > 0 && (ctx.Err() != nil || p.budget.Overdue(p.end)) {
			return
		}
		t.progress = a.progress(ctx, pace, task)
		rng := a.Stream(p.stream, e.Island, e.Rank)
		outcomes[task] = a.own(w).anneal(e.Chromosome, t, &rng)
	})
	var bests []model.Solution
	for task, o := range outcomes {
		if o.last.Found() {
			entry := entries[task]
			entry.Chromosome = o.last
			annealed, bests = append(annealed, entry), append(bests, o.best)
			grew = grew || !o.failedToGrow
		}
	}
	a.Offer(bests...)
	return annealed, grew
}

// progress returns the function by which a task tells how far it is. That first waits
// for as long as the host wants its cores back, and says 1 once ctx has ended.
func (a *strategy) progress(ctx context.Context, pace search.Pace, task int) func(moves int64) (done float64) {
	return func(moves int64) float64 {
		a.Host.Yield()
		if ctx.Err() != nil {
			return 1
		}
		return pace(task, moves)
	}
}
