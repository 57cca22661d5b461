package genetic

import (
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/random"
)

// Scramble shuffles the slots between two random ones, both included.
func Scramble(order []int16, rng *random.Stream) {
	a, b := rng.Pair(len(order))
	random.Shuffle(rng, order[min(a, b):max(a, b)+1])
}

// Apply returns a mutated copy of a timetable with two slots or more.
func (mutate Mutation) Apply(parent problem.Assignment, slots int, rng *random.Stream) problem.Assignment {
	order := make([]int16, slots)
	for slot := range order {
		order[slot] = int16(slot)
	}
	mutate(order, rng)
	moved := make([]int16, slots)
	for position, slot := range order {
		moved[slot] = int16(position)
	}
	child := make(problem.Assignment, len(parent))
	for exam, slot := range parent {
		child[exam] = moved[slot]
	}
	return child
}
