// Package evolve runs the generation loop of one or more islands. It knows
// nothing of files, sockets or the wall clock: its Host hands it a clock and a
// carrier of migrants, and those are all that differ on a cluster.
package evolve

import (
	"context"
	"sync"

	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/timetable"
)

// Each use of chance has its own stream, named by one of these, the island and
// the task. That is what makes a seed repeat on any number of workers.
const (
	streamFirst = iota
	streamSketch
	streamConstruct
	streamBreed
	streamCoolDown
	streamTurn // plus the generation
)

// startInterval is how often, in generations, a user's start re-enters. Heat
// melts it, so it has to be offered at several temperatures to be built upon.
const startInterval = 10

// Progress is the state of a search. Its costs are the σ table's, and must be
// judged again before anyone sees them.
type Progress struct {
	Best     problem.Solution
	Leader   problem.Solution // the fittest chromosome now, which is still hot
	Moves    int64            // priced on all islands
	Migrants int64            // taken in
}

// Search is one run of the annealed algorithm.
type Search struct {
	problem  problem.Problem
	settings Settings
	host     Host
	scheme   scheme
	budget   budget
	cooling  cooling
	crew     crew
	islands  []*population

	mu       sync.Mutex // held to write progress, and to read it outside Run
	progress Progress
}

// New prepares a search. The settings must have passed their Check.
func New(p problem.Problem, s Settings, h Host) *Search {
	search := &Search{
		problem:  p,
		settings: s,
		host:     h,
		scheme:   annealedScheme,
		cooling:  newCooling(p),
		crew:     crew{timetable.NewLayout(p), make([]worker, h.Workers)},
	}
	search.budget = timeBudget{0, s.Time, h.Elapsed, h.Workers, h.Islands}
	if s.Effort > 0 {
		search.budget = effortBudget{s.Effort, h.Islands, search.crew.moves}
	}
	for island := range h.Islands {
		search.islands = append(search.islands, &population{
			rng:     search.stream(streamBreed, island, 0),
			leaders: map[int]float64{},
		})
	}
	return search
}

// Run searches until the budget is spent or a timetable costs nothing. If ctx
// ends first, it cools down for about a second and returns its best. The result
// has no best if no valid timetable was found, which does not mean that none exists.
func (s *Search) Run(ctx context.Context) Progress {
	first, moves := s.firstTimetable(ctx)
	if !first.Found() || s.perfect() {
		return s.Progress()
	}
	s.sketch(ctx, first)
	s.populate(ctx, first, moves)
	width := newNarrowing(s.problem, s.settings, s.host, s.budget)

	// An island that falls behind, or joins late, skips to the generation that is due.
	for g := s.due(); g < generations && !s.perfect() && ctx.Err() == nil; g = max(g+1, s.due()) {
		if s.settings.Start != nil && g%startInterval == 0 {
			s.islands[0].enter(first)
		}
		s.anneal(ctx, g)
		s.migrate(g)
		for _, island := range s.islands {
			size := width.next(len(island.members), float64(g+1)/generations)
			island.breed(s.scheme, min(size, s.settings.Population))
		}
	}
	if ctx.Err() != nil && !s.perfect() {
		s.coolDown()
	}
	return s.Progress()
}

// Progress may be called at any time, from any goroutine.
func (s *Search) Progress() Progress {
	s.mu.Lock()
	defer s.mu.Unlock()
	progress := s.progress
	progress.Moves = s.crew.moves()
	return progress
}

// due returns the generation that the budget has come to. The last one is
// never skipped, because it quenches.
func (s *Search) due() int { return int(min(cooledBy(s.budget.spent())*generations, generations-1)) }

func (s *Search) perfect() bool { return s.progress.Best.Cost == 0 }

func (s *Search) migrate(generation int) {
	if m := s.settings.Migration; (generation+1)%m.Interval == 0 {
		for i, island := range s.islands {
			s.host.Carrier.Send(i, island.elites(m.Count, generation))
		}
	}
	for i, island := range s.islands {
		admitted := island.admit(s.host.Carrier.Receive(i), generation)
		s.update(func(p *Progress) { p.Migrants += int64(admitted) })
	}
}

func (s *Search) update(change func(p *Progress)) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change(&s.progress)
}

// offer keeps a timetable if it is the best so far.
func (s *Search) offer(found problem.Solution) {
	if found.Beats(s.progress.Best) {
		s.update(func(p *Progress) { p.Best = found })
	}
}

func (s *Search) stream(use, island, task int) random.Stream {
	return random.New(s.settings.Seed, use, s.host.FirstIsland+island, task)
}
