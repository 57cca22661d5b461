package evolve

import (
	"math"

	"github.com/atoll-solver/atoll/internal/improve"
	"github.com/atoll-solver/atoll/internal/problem"
)

// The budget goes first on a sketch and on construction, at most these shares
// of it, and the rest is divided evenly among the generations.
const (
	sketchShare       = 0.01
	constructionShare = 0.02
	preludeShare      = sketchShare + constructionShare
	generations       = 60
)

// endOf returns the share of the budget at which a generation ends.
func endOf(generation int) float64 {
	return preludeShare + float64((1-preludeShare)*float64(generation+1))/generations
}

// cooledBy returns the share of the cooling that is due at a share of the budget.
func cooledBy(spent float64) float64 {
	return min(1, max(0, (spent-preludeShare)/(1-preludeShare)))
}

// cooling gives the temperature at each share of the budget. It depends on the
// problem alone, so that all islands compare their chromosomes at the same one.
type cooling struct {
	hot, cold float64
}

const (
	heat       = 1.5 // the first temperature, in typical exams' costs
	coldest    = 0.3 // the least and
	warmestEnd = 6   // the most for the last temperature
)

// newCooling starts near the cost of a typical exam in a random timetable. It
// ends the colder, the fewer neighbours an exam has in each slot: with few,
// the last gains are single students five slots apart.
func newCooling(p problem.Problem) cooling {
	var proximity int
	positions := p.Positions()
	for _, a := range positions {
		for _, b := range positions {
			proximity += problem.Proximity(a, b)
		}
	}
	var squares float64
	for exam := range p.Exams() {
		shared := float64(p.WeightedDegree(exam))
		squares += float64(shared * shared)
	}
	typical := math.Sqrt(squares/float64(p.Exams())) * float64(proximity) / float64(p.Slots*p.Slots)
	crowding := float64(2*p.ConflictCount()) / float64(p.Exams()*p.Slots)
	cold := min(max(crowding*crowding, coldest), warmestEnd)
	return cooling{hot: max(heat*typical, 2*cold), cold: cold}
}

// at cools geometrically, and over the last generation on down to zero.
func (c cooling) at(share float64) improve.Temperature {
	quench := min(1, max(0, 1-share)*generations)
	return improve.TemperatureOf(geometric(c.hot, c.cold, share) * quench)
}

// narrowing gives the size of an island's population at each share of the budget.
type narrowing struct {
	wide, narrow int
	unit         int // sizes are multiples of this, so that no worker idles
}

const (
	// effortWidth is where populations end under an effort, which must not
	// depend on the workers.
	effortWidth = 4
	// movesPerConflict is the budget that a chromosome needs to anneal well.
	movesPerConflict = 1500
	// cull is the most that a generation divides the population by.
	cull = 8
)

// newNarrowing starts as wide as the budget can anneal well.
func newNarrowing(p problem.Problem, s Settings, h Host, b budget) narrowing {
	n := narrowing{narrow: effortWidth, unit: 1}
	if s.Effort == 0 {
		n.unit = h.Workers / gcd(h.Workers, h.Islands)
		n.narrow = n.unit
	}
	affordable := b.moves() / (movesPerConflict * float64(max(1, p.ConflictCount())))
	n.wide = max(n.narrow, int(min(affordable, float64(s.Population))))
	return n
}

// next returns the size that follows one. A population above the schedule is
// culled to it over a few generations.
func (n narrowing) next(size int, share float64) int {
	planned := max(int(geometric(float64(n.wide), float64(n.narrow), share)), size/cull)
	return max(n.narrow, (planned+n.unit/2)/n.unit*n.unit)
}

// geometric returns from × (to/from)^share, for a share from 0 to 1. It uses
// only roots and products, which unlike math.Pow round alike on every CPU.
func geometric(from, to, share float64) float64 {
	const places = 16
	if share >= 1 {
		return to
	}
	root := to / from
	for bits := uint16(max(0, share) * (1 << places)); bits != 0; bits <<= 1 {
		root = math.Sqrt(root)
		if bits>>(places-1) != 0 {
			from *= root
		}
	}
	return from
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
