package anneal

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/state"
)

// Light exams have no preference while it is hot, yet they take most of the moves
// and stand in the way of the heavy ones. So timetables grow as they cool: each
// exam joins once the temperature has fallen to a part of its weight.

const (
	// An exam joins when its weight is so many times the temperature. Joining late
	// is fast, but lets the heavy exams settle without regard for the light ones.
	// So exams join latest if the budget is at most leanBudget moves for each unit
	// of the problem's size, and earlier if it is larger.
	latestJoining   = 7
	earliestJoining = 2.5
	leanBudget      = 2000

	// With several rooms an exam must be so many times heavier to join, since light ones
	// scatter the free seats that heavy ones need in order to move.
	laterWithRooms = 2

	// Each neighbour adds obstruction times the cost of a mean conflict to an exam's
	// weight. So an exam with many small conflicts joins while slots are free for it.
	obstruction = 0.5

	// An exam that rules leave at most one in fewChoices of the slots is present from
	// the start, so that the others settle around it. So is one in a rule of order.
	fewChoices = 4

	// wholeGenerations is how many of the last generations have all exams.
	wholeGenerations = 3
)

// weights returns what each exam has at stake, in units of raw cost. It is infinite
// for one that is present from the start, and negative for one that never is, because
// it only follows another.
func weights(p *state.Reduced) []float64 {
	all := make([]float64, p.Exams())
	var shared float64
	for exam := range all {
		all[exam] = float64(p.WeightedDegree(exam))
		shared += all[exam]
	}
	perConflict, pairPrice := obstruction*shared/float64(max(1, 2*p.ConflictCount())), meanPairPrice(p)
	// Where slots and rooms cost more than a mean exam's neighbours do, every exam has the rest at stake.
	own := max(0, ownStakeOf(p)-float64(shared*pairPrice)/float64(p.Exams()))
	for exam := range all {
		all[exam] = float64((all[exam]+float64(perConflict*float64(p.Degree(exam))))*pairPrice) + own + float64(p.Prices.Stake[exam])
		switch {
		case p.Follows(exam):
			all[exam] = -1
		case p.Ordered(exam) || p.Choices(exam) <= p.Slots/fewChoices:
			all[exam] = math.Inf(1)
		}
	}
	return all
}

// growth holds how many exams, the heaviest first, are present in each generation.
type growth [generations]int

// whole returns how many exams are present once all have joined.
func (g *growth) whole() int { return g[generations-1] }

// newGrowth does not look at the host, so that all islands have the same exams
// present. To turn a time into moves, it assumes two cores.
func newGrowth(p *state.Reduced, s search.Settings, c cooling) (g growth) {
	moves := max(float64(s.Effort), 2*search.MovesPerSecond*s.Time.Seconds())
	leanness := leanBudget * sizeOf(p) / moves
	joining := min(max(latestJoining*math.Sqrt(math.Sqrt(leanness)), earliestJoining), latestJoining)
	// With slots to spare, an exam has less at stake than its weight says.
	joining /= math.Sqrt(min(1, crowdingOf(p)))
	if len(p.Rooms()) > 1 {
		joining *= laterWithRooms
	}
	rising := slices.Sorted(slices.Values(weights(p)))
	followers, _ := slices.BinarySearch(rising, 0)
	for generation := range g {
		absent, _ := slices.BinarySearch(rising, joining*c.degrees(float64(generation+1)/generations))
		if generation >= generations-wholeGenerations {
			absent = followers
		}
		g[generation] = min(max(p.Exams()-absent, p.Slots), p.Exams()-followers)
	}
	return g
}

// heaviestFirst returns the order in which exams join. Those that are present are
// then the first of a draft, and lie close together in memory.
func heaviestFirst(p *state.Reduced) []int32 {
	order, weight := make([]int32, p.Exams()), weights(p)
	for exam := range order {
		order[exam] = int32(exam)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(weight[b], weight[a]) })
	return order
}
