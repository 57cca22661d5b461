package anneal

import (
	"context"
	"slices"

	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/search"
)

// A chromosome is hot, and lacks exams, for most of a run, so its cost tells a user
// nothing. A preview makes two whole timetables of a copy of the fittest one: first
// the missing exams join it, and then it is cooled in a moment. The search never
// looks at either, so it takes the same course however many previews there are.

const (
	// previewShare is the most that previews add to the moves of one worker. The other
	// workers wait meanwhile, so it is also about their share of the time.
	previewShare = 0.015

	// A preview cools for between so many moves for each exam. A generation that
	// cannot afford the fewest goes without one.
	fewestPreviewMoves = 20
	mostPreviewMoves   = 500

	// conflictsPerMove is how many conflicts are judged in the time of a move, at a
	// preview's two calls of the plain cost function.
	conflictsPerMove = 2
)

// previewCredit returns the moves that the next preview may take. It goes by moves and
// not by the clock, so that one pause of a busy machine does not use up a run's credit.
func (a *strategy) previewCredit() int64 {
	workers := a.Host.Workers
	if a.Settings.Effort > 0 {
		workers = max(lastWidth, a.Host.Islands) // an effort must not depend on the workers
	}
	return int64(previewShare*float64(a.Workers.Moves()))/int64(workers) - a.previewMoves
}

// preview shows the host where the search stands at the end of a generation.
func (a *strategy) preview(ctx context.Context, generation int) {
	fittest := slices.MinFunc(a.Fittest(len(a.islands)), func(x, y search.Entry) int { return search.ByFitness(x.Chromosome, y.Chromosome) })
	if generation >= generations-wholeGenerations {
		a.ShowPreview(fittest.Solution, model.Solution{}) // it is whole, and all but cold
		return
	}
	exams, judging := int64(a.Problem.Exams()), int64(a.Problem.ConflictCount()/conflictsPerMove)
	joining := (exams - int64(a.present(generation))) * int64(a.Problem.Slots)
	cooling := min(a.previewCredit()-joining-judging, mostPreviewMoves*exams)
	if ctx.Err() != nil || cooling < fewestPreviewMoves*exams {
		return
	}
	a.previewMoves += judging + a.Workers.Uncounted(func(w *search.Worker) {
		a.ShowPreview(a.completeAndCool(w, fittest.Solution, generation, cooling))
	})
}

// completeAndCool returns a chromosome with all exams, or none if they find no slots.
// It also returns that timetable after so many moves of cooling, if it then beats the search's best.
func (a *strategy) completeAndCool(w *search.Worker, chromosome model.Solution, generation int, cooling int64) (completed, cooled model.Solution) {
	rng, whole := a.Stream(search.StreamPreview, 0, generation), a.growth.whole()
	w.Draft.Reset(whole)
	w.Load(search.Chromosome{Solution: chromosome}, a.Settings.Operators, &rng)
	if !w.Draft.Assignment().Whole() {
		return completed, cooled
	}
	completed = w.Draft.Solution()
	from := float64(generation+1) / generations
	return completed, a.own(w).anneal(search.Chromosome{Solution: completed}, turn{
		operators:   a.Settings.Operators,
		temperature: func(done float64) temperature { return a.cooling.at(from + float64(done*(1-from))) },
		present:     func(float64) int { return whole },
		whole:       whole,
		progress:    func(moves int64) float64 { return float64(moves) / float64(cooling) },
		toBeat:      a.Best(),
	}, &rng).best
}
