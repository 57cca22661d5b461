// Package anneal is Atoll's default algorithm: population annealing in the
// generation loop of the paper.
//
// A run has 60 generations, over which the temperature falls (cooling.go). In
// each generation every chromosome gets a turn (turn.go): some simulated
// annealing by the moves of steps.go and shuffle.go. Its fitness is its mean cost
// over that turn. Then the worst quarter of each island gives way to offspring of
// the rest, and elites migrate.
//
// Two things change as it cools. The population narrows, from as many chromosomes
// as the budget can anneal well down to a few (narrowing.go). And the chromosomes
// grow: they start with the heaviest exams alone, and lighter ones join when the
// temperature is low enough for them to matter (growth.go).
// If the budget affords fewer chromosomes than there are workers, teams of workers
// share them (team.go).
//
// So a chromosome is no answer until late in the run. To have one early, the
// search begins with a sketch: a very quick run through the whole cooling, which
// can only improve the best timetable and leaves the population alone (phases.go).
// After a generation, a preview shows the host how far it has come (preview.go).
package anneal

import (
	"context"
	"slices"

	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/construct"
	"github.com/atoll-solver/atoll/internal/search/state"
)

// startInterval is how often, in generations, a user's start enters the population
// again. Heat destroys it, so it has to be offered at several temperatures.
const startInterval = 10

// strategy is the state of a run.
type strategy struct {
	*search.Evolution
	schedule  schedule
	narrowing narrowing
	cooling   cooling
	growth    growth
	growing   bool           // whether exams join as it cools, or are all present throughout
	first     model.Solution // the first valid timetable: the user's start, repaired, if there is one

	islands []island
	workers []worker
	related []int32 // see relatedTogether; nil until a team needs it

	previewMoves int64 // spent on previews so far
}

// New returns the algorithm's part in a search.
func New(e *search.Evolution) search.Strategy {
	c := newCooling(e.Reduced)
	a := &strategy{
		Evolution: e, schedule: scheduleFrom(0), cooling: c, growth: newGrowth(e.Reduced, e.Settings, c),
		growing: true, workers: make([]worker, e.Host.Workers),
	}
	for _, population := range e.Islands {
		a.islands = append(a.islands, newIsland(population))
	}
	return a
}

func (a *strategy) Order() []int32 { return heaviestFirst(a.Reduced) }

func (a *strategy) Grows() bool { return a.growing }

func (a *strategy) Populate(ctx context.Context, first model.Solution, moves int64) {
	a.first = first
	a.Offer(first)
	if c := a.Host.Resume; c != nil {
		a.Offer(c.Elites...)
		a.growing, a.schedule = !c.Whole(), scheduleAfter(c.Generations, a.Budget.Spent())
		for i := range a.islands {
			a.islands[i].rank(a.Inherited(i), c.Generations-1)
		}
	} else {
		a.fill(ctx, moves)
		a.schedule = scheduleFrom(a.Budget.Spent())
	}
	a.narrowing = newNarrowing(a.Reduced, a.Settings, a.Host, a.Budget.Moves(), a.growing)
}

// fill makes a sketch, and the first population. The first timetable took so many moves.
func (a *strategy) fill(ctx context.Context, moves int64) {
	first := a.first
	if grew := a.sketch(ctx, first); a.growing && !grew {
		// The slots are too tight for exams to join late.
		a.growing = false
		a.sketch(ctx, first)
	}
	if a.growing {
		// All chromosomes can start as copies, because the first, hot turn scatters the few exams present.
		for _, island := range a.Islands {
			island.Members = slices.Repeat([]search.Chromosome{{Solution: first}}, a.Settings.Population)
		}
		return
	}
	end := a.Budget.Spent() + constructionShare
	a.Construct(ctx, first, moves, end, construct.AnyFit, func(*construct.Builder, *random.Stream) {})
}

// Next skips to the generation that is due, if the island has fallen behind or
// joined late. It never skips the last one, which cools to zero.
func (a *strategy) Next(done int) (generation int, more bool) {
	due := int(min(a.schedule.cooledBy(a.Budget.Spent())*generations, generations-1))
	return max(done, due), done < generations
}

func (a *strategy) Breed(index, generation int) {
	island := &a.islands[index]
	if island.ranked() {
		size := a.narrowing.next(len(island.Members), generation, a.present(generation))
		island.renew(a.Settings.Operators, a.Problem.Slots, min(size, a.Settings.Population))
	}
	if a.Settings.Start.Found() && generation%startInterval == 0 && index == 0 {
		// The start takes the last chromosome's place, unless that is the only one.
		island.Members = append(island.Members[:max(1, len(island.Members)-1)], search.Chromosome{Solution: a.first})
	}
}

// Develop gives every chromosome its turn, and ranks them. Those for which the
// budget does not suffice die out.
func (a *strategy) Develop(ctx context.Context, generation int) {
	if generation > 0 && generation%sketchInterval(a.Budget.Moves()) == 0 {
		a.sketchFrom(ctx, generation, a.Fittest(a.sketchers()))
	}
	// A turn loads its exams and makes one round at least, which prices about two exams for each kick.
	shortestTurn := int64(a.present(generation) + 2*stepsPerRound*state.KicksAtOnce)
	entries := a.Fittest(max(len(a.islands), a.Budget.Affords(a.schedule.endOf(generation), shortestTurn)))
	if members := a.narrowing.teamSize(len(entries), generation, a.present(generation)); members > 1 {
		entries = a.runTeams(ctx, generation, members, entries)
	} else {
		turns := phase{search.StreamGeneration + generation, a.Budget, a.schedule.endOf(generation), float64(generation), float64(generation + 1)}
		entries, _ = a.run(ctx, turns, entries)
	}

	members := make([][]search.Chromosome, len(a.islands))
	for _, e := range entries {
		members[e.Island] = append(members[e.Island], e.Chromosome)
	}
	for i := range a.islands {
		a.islands[i].rank(members[i], generation)
	}
	a.preview(ctx, generation)
}

func (a *strategy) Admit(island int, arrived []search.Migrant, generation int) int {
	return a.islands[island].admit(arrived, generation)
}

// Stagnant is always 0, because the cooling alone decides when this search ends.
func (*strategy) Stagnant(int) int { return 0 }

// Interrupted rushes the fittest chromosomes through the rest of the cooling.
func (a *strategy) Interrupted() {
	rest := phase{search.StreamInterrupted, a.ExtraTime(coolDownTime), 1, a.schedule.cooledBy(a.Budget.Spent()) * generations, generations}
	a.run(context.Background(), rest, a.Fittest(a.Host.Workers))
}
