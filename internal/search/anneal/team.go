package anneal

import (
	"context"
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/search"
)

// If the budget affords fewer good chromosomes than there are workers, each gets a team.
// The team's turn is a series of spells. In a spell, each member kicks its own part of the
// exams in its own copy of the timetable. Then their changes are merged. A member does
// not see the others' moves until then, so the parts are runs of related exams.

const (
	// spellMoves is about how many moves a spell has for each exam. Longer spells make
	// members act on older knowledge, and shorter ones spend more time on merging.
	spellMoves = 16

	// shufflesPerSpell is how many shuffles follow a merge, while it is hot enough.
	shufflesPerSpell = 2

	// teamTenths is the temperature of a team, in tenths of the usual one. Moves that are
	// made in ignorance of each other heat a timetable up by about the rest.
	teamTenths = 8

	// Two moves that cost nothing alone can cost much together, and a sparse problem has many
	// such moves even at a temperature of zero. So from firstColdGeneration on, a merge drops
	// each change that costs more than toleratedRise temperatures.
	firstColdGeneration = 52
	toleratedRise       = 2
)

// team is a chromosome during its turn. Its timetables are in the drafts' order.
type team struct {
	rng       random.Stream
	timetable model.Assignment   // as the last merge left it
	results   []model.Assignment // of each member, in this spell
	fitness   lateMean

	// Drawn for each spell: the members' chance, and the place at which the first part starts.
	seed  uint64
	start int
}

// teamwork is a generation in which each chromosome has a team.
type teamwork struct {
	*strategy
	generation, members int
	fallback            model.Solution // for a chromosome whose new exams find no slots
	teams               []team
	places              []int32 // of each exam that is present, in an order that keeps related ones together
}

// runTeams gives each chromosome its turn of a generation, with a team of so many members.
func (a *strategy) runTeams(ctx context.Context, generation, members int, entries []search.Entry) []search.Entry {
	present := a.present(generation)
	tw := teamwork{strategy: a, generation: generation, members: members, fallback: a.Best(), teams: make([]team, len(entries))}
	a.Workers.Each(len(entries), func(w *search.Worker, i int) { tw.teams[i] = tw.newTeam(w, entries[i]) })
	tw.places = a.placesOf(present)

	begin := a.Budget.Spent()
	share := a.schedule.endOf(generation) - begin
	spells := max(1, int(share*a.Budget.Moves()*float64(len(a.islands))/(float64(len(entries)*present)*spellMoves)))
	for spell := 0; spell < spells && ctx.Err() == nil; spell++ {
		end := begin + share*float64(spell+1)/float64(spells)
		if spell+1 < spells && a.Budget.Overdue(end) {
			continue
		}
		pace := a.Budget.Divide(end, len(entries)*members)
		temperatureAt := func(done float64) temperature {
			return a.cooling.at((float64(generation)+(float64(spell)+done)/float64(spells))/generations) * teamTenths / 10
		}
		a.Workers.Each(len(entries)*members, func(w *search.Worker, task int) {
			tw.work(a.own(w), &tw.teams[task/members], task%members, a.progress(ctx, pace, task), temperatureAt)
		})
		a.Workers.Each(len(entries), func(w *search.Worker, i int) { tw.merge(a.own(w), &tw.teams[i], temperatureAt(1)) })
	}

	a.Workers.Each(len(entries), func(w *search.Worker, i int) {
		w.Draft.Adopt(tw.teams[i].timetable)
		entries[i].Chromosome = search.Chromosome{Solution: w.Draft.Solution(), Fitness: tw.teams[i].fitness.or(w.Draft.Cost())}
	})
	for _, e := range entries {
		a.Offer(e.Solution)
	}
	return entries
}

// placesOf numbers the first so many exams so that related ones lie close together.
func (a *strategy) placesOf(present int) []int32 {
	if a.related == nil {
		a.Workers.Each(1, func(w *search.Worker, _ int) { a.related = relatedTogether(w.Draft.Problem().Graph) })
	}
	places, next := make([]int32, present), int32(0)
	for _, exam := range a.related {
		if int(exam) < present {
			places[exam] = next
			next++
		}
	}
	return places
}

func (tw *teamwork) newTeam(w *search.Worker, e search.Entry) team {
	t := team{rng: tw.Stream(search.StreamGeneration+tw.generation, e.Island, e.Rank), results: make([]model.Assignment, tw.members)}
	tw.own(w).enter(e.Chromosome, tw.present(tw.generation), tw.fallback, tw.Settings.Operators, &t.rng)
	t.timetable = slices.Clone(w.Draft.Assignment())
	t.drawSpell()
	return t
}

func (t *team) drawSpell() { t.seed, t.start = t.rng.Uint64(), t.rng.Below(len(t.timetable)) }

// work is one member's spell.
func (tw *teamwork) work(w *worker, t *team, member int, progress func(moves int64) float64, temperatureAt func(done float64) temperature) {
	rng, present := random.New(t.seed, member), len(t.timetable)
	w.Draft.Adopt(t.timetable)
	first, end := present*member/tw.members, present*(member+1)/tw.members
	w.stepper.beginOnPart(present, &rng, func(exam int32) bool {
		place := (int(tw.places[exam]) + t.start) % present
		return first <= place && place < end
	})
	for moves, done := int64(0), 0.0; done < 1; done = min(1, max(0, progress(moves))) {
		moves += w.round(false, temperatureAt(done), &rng)
	}
	t.results[member] = append(t.results[member][:0], w.Draft.Assignment()...)
}

// merge ends a team's spell.
func (tw *teamwork) merge(w *worker, t *team, now temperature) {
	tolerated := int64(math.MaxInt64)
	if tw.generation >= firstColdGeneration {
		tolerated = int64(toleratedRise * now >> temperatureBits)
	}
	w.Draft.Adopt(t.results[0])
	for _, result := range t.results[1:] {
		w.Draft.Merge(t.timetable, result, tolerated)
	}
	if tw.generation < shuffledGenerations {
		for range shufflesPerSpell {
			w.Count(w.shuffler.shuffle(w.Draft, &t.rng, now))
		}
	}
	copy(t.timetable, w.Draft.Assignment())
	t.fitness.add(w.Draft.Cost())
	t.drawSpell()
}
