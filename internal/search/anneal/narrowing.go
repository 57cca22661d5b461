package anneal

import (
	"math"

	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/state"
)

// narrowing gives, for each generation, the size of an island's population and of its teams.
type narrowing struct {
	wide, narrow int // the first size and the last
	unit         int // an island's tasks are a multiple of this, so that no worker idles
	affordable   int // the chromosomes that an island's budget can anneal well, rounded up

	workers      int // that the tasks of all islands should keep busy
	smallestPart int // the fewest exams for a member of a team; 0 if there are no teams
}

const (
	// lastWidth is where populations end. One may end narrower, if its budget is
	// small, or wider, to keep its workers busy.
	lastWidth = 4
	// The moves, for each unit of a problem's size, that a chromosome needs to
	// anneal well: if it grows, and if it has all exams throughout.
	growingNeed = 350
	wholeNeed   = 1500
	// It needs so many times more if it must also pack its exams into rooms.
	roomsNeed = 4
	// A generation shrinks the population by at most this factor.
	maxShrinkage = 8

	// An effort must not depend on the workers. So it plans for plannedWorkers of them, as far
	// as that costs no quality, and always for lastWidth.
	plannedWorkers = 64

	// A member of a team has at least so many exams. Small parts cost some quality, which pays
	// only where workers would otherwise be of no use, and an effort cannot know that.
	smallestTimedPart  = 512
	smallestEffortPart = 1024

	// The first generations have no teams. They settle a timetable's broad shape, for
	// which it is better to have several to choose from.
	firstTeamGeneration = 10
)

// newNarrowing starts as wide as an island's budget of so many moves can anneal well.
func newNarrowing(p *state.Reduced, s search.Settings, h search.Host, moves float64, growing bool) narrowing {
	affordable := moves / (wholeNeed * sizeOf(p))
	if growing {
		affordable = moves / (growingNeed * sizeOf(p))
	}
	if len(p.Rooms()) > 0 {
		affordable /= roomsNeed
	}
	affordable = min(affordable, float64(s.Population))

	n := narrowing{unit: h.Workers / gcd(h.Workers, h.Islands), workers: h.Workers, smallestPart: smallestTimedPart}
	last := lastWidth
	if s.Effort > 0 {
		n = narrowing{unit: lastWidth / gcd(lastWidth, h.Islands), workers: plannedWorkers, smallestPart: smallestEffortPart}
		last = max(last, plannedWorkers/h.Islands)
	}
	n.workers = max(n.workers, n.unit*h.Islands)
	if !p.CanMerge() {
		n.smallestPart = 0
	}
	n.affordable = max(1, int(math.Ceil(affordable)))
	n.narrow = max(1, min(last, int(affordable))/n.unit) * n.unit
	n.wide = max(n.narrow, int(affordable))
	return n
}

// next returns a generation's size, given the last one's and its own exams. A population
// above the planned size is culled to that over a few generations.
func (n narrowing) next(size, generation, present int) int {
	if members := min(n.largestTeam(generation, present), n.unit/n.affordable); members > 1 {
		teams := n.unit / members
		if more := teams + 1; more*(n.unit/more) > teams*members { // smaller teams leave fewer workers over
			return more
		}
		return teams
	}
	planned := max(int(geometric(float64(n.wide), float64(n.narrow), float64(generation)/generations)), size/maxShrinkage)
	return max(n.narrow, (planned+n.unit/2)/n.unit*n.unit)
}

// teamSize returns how many workers share each of so many chromosomes, those of all islands counted.
func (n narrowing) teamSize(chromosomes, generation, present int) int {
	return max(1, min(n.largestTeam(generation, present), n.workers/chromosomes))
}

func (n narrowing) largestTeam(generation, present int) int {
	if n.smallestPart == 0 || generation < firstTeamGeneration {
		return 1
	}
	return present / n.smallestPart
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
