package evolve

import (
	"context"
	"slices"
	"time"

	"github.com/atoll-solver/atoll/internal/improve"
	"github.com/atoll-solver/atoll/internal/problem"
)

const (
	// coolDownTime is how long an interrupted search goes on.
	coolDownTime = time.Second

	// sketchMoves bounds the sketch of a long run.
	sketchMoves = 50e6
)

// phase is a turn for each of some chromosomes, all over the same temperatures.
type phase struct {
	stream   int
	budget   budget
	end      float64 // the share of budget at which the phase is over
	from, to float64 // the shares of the cooling that each turn goes through
}

// develop gives every chromosome its turn in a generation, and ranks them. Those
// for which the budget has no room die out.
func (a *annealing) develop(ctx context.Context, generation int) {
	from, to := float64(generation)/generations, float64(generation+1)/generations
	shortestTurn := int64(a.problem.Exams() + stepsPerRound*improve.MinMovesPerStep)
	line := a.lineUp(max(len(a.islands), a.budget.affords(endOf(generation), shortestTurn)))
	line = a.run(ctx, phase{streamTurn + generation, a.budget, endOf(generation), from, to}, line)

	members := make([][]chromosome, len(a.islands))
	for _, e := range line {
		members[e.island] = append(members[e.island], e.chromosome)
	}
	for i, island := range a.islands {
		island.rank(members[i], generation)
	}
}

// sketch anneals the first timetable quickly, so that there is a fair answer
// whatever happens later.
func (a *annealing) sketch(ctx context.Context, first problem.Solution) {
	line := make([]entry, a.host.Workers)
	if a.settings.Effort > 0 {
		line = line[:1]
	}
	for i := range line {
		line[i] = entry{rank: i, chromosome: chromosome{Solution: first}}
	}
	end := a.budget.spent() + min(sketchShare, sketchMoves/a.budget.moves())
	a.run(ctx, phase{streamSketch, a.budget, end, 0, 1}, line)
}

// interrupted rushes the fittest chromosomes through the rest of the cooling.
func (a *annealing) interrupted() {
	rush := timeBudget{a.host.Elapsed(), coolDownTime, a.host.Elapsed, a.host.Workers, 1}
	rest := phase{streamCoolDown, rush, 1, cooledBy(a.budget.spent()), 1}
	a.run(context.Background(), rest, a.lineUp(a.host.Workers))
}

// run carries out a phase, and returns the chromosomes that had their turn.
// Each island's first always has.
func (a *annealing) run(ctx context.Context, p phase, line []entry) []entry {
	pace := p.budget.divide(p.end, len(line))
	temperature := func(done float64) improve.Temperature {
		return a.cooling.at(p.from + float64(done*(p.to-p.from)))
	}
	bests := make([]problem.Solution, len(line))
	a.crew.each(len(line), func(w *worker, task int) {
		e := &line[task]
		if e.rank > 0 && (ctx.Err() != nil || p.budget.overdue(p.end)) {
			e.Solution = problem.Solution{}
			return
		}
		progress := func(moves int64) float64 {
			if a.host.Yield(); ctx.Err() != nil {
				return 1
			}
			return pace(task, moves)
		}
		rng := a.stream(p.stream, e.island, e.rank)
		moves := w.load(e.chromosome, a.settings.Operators, &rng)
		e.chromosome, bests[task] = w.anneal(turn{temperature, progress, a.progress.Best.Cost}, moves, &rng)
	})
	a.offer(bests...)
	return slices.DeleteFunc(line, func(e entry) bool { return !e.Found() })
}
