package genetic

import (
	"github.com/atoll-solver/atoll/internal/construct"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/timetable"
)

// M2PC is the modified two-point crossover (Figures 5 and 6): the slots
// between two cuts come from the father, the others from the mother.
func M2PC(b *construct.Builder, mother, father problem.Assignment, rng *random.Stream) {
	// Cuts fall between slots. Two slots have one such place, and the end serves as the other.
	i, j := rng.Pair(max(2, b.Table().Problem().Slots-1))
	cross(b, mother, father, segment{min(i, j) + 1, max(i, j) + 1}, rng)
}

// segment is the slots from first up to, but without, end.
type segment struct{ first, end int }

func (s segment) has(slot int16) bool { return s.first <= int(slot) && int(slot) < s.end }

// cross follows the paper's three steps. Where those would need an extra slot
// it repairs by ejection, and where that fails the offspring is the mother.
func cross(b *construct.Builder, mother, father problem.Assignment, part segment, rng *random.Stream) {
	b.Keep(inherit(mother, father, part))
	t := b.Table()
	for slot := part.first + 1; slot < part.end; slot++ { // step 2
		for exam, at := range t.Assignment() {
			if int(at) != slot {
				continue
			}
			if earlier, found := firstFree(t, exam, segment{part.first, slot}); found {
				t.Remove(exam)
				t.Place(exam, earlier)
			}
		}
	}
	for exam, at := range t.Assignment() { // step 3
		if at != problem.Unplaced {
			continue
		}
		if slot, found := firstFree(t, exam, part); found {
			t.Place(exam, slot)
		}
	}
	if !b.Complete(rng, construct.AnyFit, func(ejections int) bool { return ejections >= len(mother) }) {
		t.Load(mother)
	}
}

// inherit is step 1: an exam that both parents hand down keeps its mother's
// slot, and one that neither does has none.
func inherit(mother, father problem.Assignment, part segment) problem.Assignment {
	child := problem.EmptyAssignment(len(mother))
	for exam := range child {
		switch {
		case !part.has(mother[exam]):
			child[exam] = mother[exam]
		case part.has(father[exam]):
			child[exam] = father[exam]
		}
	}
	return child
}

func firstFree(t *timetable.Table, exam int, within segment) (slot int, found bool) {
	for slot := within.first; slot < within.end; slot++ {
		if t.Shared(exam, slot) == 0 {
			return slot, true
		}
	}
	return 0, false
}
