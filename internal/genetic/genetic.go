// Package genetic holds the operators of the paper's Section 3. Each kind is a
// function type, so that an algorithm is handed the ones it uses.
//
// As in the paper, a gene is a slot with its exams. Every operator turns valid
// timetables into a valid one, and none changes a parent.
package genetic

import (
	"github.com/atoll-solver/atoll/internal/construct"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/random"
)

// Selection picks a parent, given the fitness of each candidate. Fitness is a
// cost, and the candidates come best first.
type Selection func(fitness []float64, rng *random.Stream) int

// Crossover leaves an offspring of two parents in the builder's table.
type Crossover func(b *construct.Builder, mother, father problem.Assignment, rng *random.Stream)

// Mutation reorders whole slots, which cannot cause a clash. It is given the
// slots in their order, and rearranges them.
type Mutation func(order []int16, rng *random.Stream)
