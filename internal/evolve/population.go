package evolve

import (
	"cmp"
	"slices"

	"github.com/atoll-solver/atoll/internal/genetic"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/random"
)

// chromosome is a member of a population. An offspring begins as a copy of its
// mother with a note of what to do to it, which a worker does in its first turn.
type chromosome struct {
	problem.Solution
	fitness float64 // the mean cost over its last turn; lower is fitter

	father problem.Assignment // to cross with, or nil
	mutate bool
}

// scheme is a choice of genetic operators.
type scheme struct {
	selection     genetic.Selection
	crossover     genetic.Crossover
	mutation      genetic.Mutation
	crossoverRate float64
	mutationRate  float64
	turnover      float64 // the share of a population that gives way to offspring
}

var annealedScheme = scheme{
	selection:     genetic.Tournament(2),
	crossover:     genetic.M2PC,
	mutation:      genetic.Scramble,
	crossoverRate: 0.05,
	mutationRate:  0.02,
	turnover:      0.2,
}

// minToVary is the smallest population whose offspring are crossed or mutated.
// Both usually ruin a cool timetable, and a narrow population has none to spare.
const minToVary = 8

// population is the chromosomes of one island, fittest first between generations.
type population struct {
	members []chromosome
	rng     random.Stream

	leaders map[int]float64 // the best local fitness of each generation run
	early   []Migrant       // from islands that are a generation or more ahead
}

func byFitness(a, b chromosome) int { return cmp.Compare(a.fitness, b.fitness) }

// rank takes in the chromosomes that had their turn in a generation.
func (p *population) rank(members []chromosome, generation int) {
	slices.SortStableFunc(members, byFitness)
	p.members = members
	p.leaders[generation] = members[0].fitness
}

func (p *population) elites(count, generation int) []Migrant {
	elites := make([]Migrant, min(count, len(p.members)))
	for i := range elites {
		elites[i] = Migrant{p.members[i].Solution, p.members[i].fitness, generation}
	}
	return elites
}

const (
	// maxLag is how many generations a migrant may be behind. An older one has
	// missed too much of the cooling.
	maxLag = 2
	// maxEarly bounds the migrants that wait for their generation to come.
	maxEarly = 256
)

// admit lets each migrant replace the worst chromosome if it is fitter, and
// returns how many did. One from an earlier, hotter generation keeps the lead
// or lag that it had on this island's best of that generation.
func (p *population) admit(arrived []Migrant, generation int) (admitted int) {
	waiting := slices.Concat(p.early, arrived)
	p.early = nil
	for _, m := range waiting {
		if m.Generation > generation {
			if len(p.early) < maxEarly {
				p.early = append(p.early, m)
			}
			continue
		}
		migrant := chromosome{Solution: m.Solution, fitness: m.Fitness}
		if then, ran := p.leaders[m.Generation]; ran {
			migrant.fitness += p.leaders[generation] - then
		}
		last := len(p.members) - 1
		if generation-m.Generation <= maxLag && migrant.fitness < p.members[last].fitness {
			place, _ := slices.BinarySearchFunc(p.members, migrant, byFitness)
			p.members = slices.Insert(p.members[:last], place, migrant)
			admitted++
		}
	}
	return admitted
}

// breed brings the population to size. The worst give way, and offspring of
// the others fill what room is left.
func (p *population) breed(s scheme, size int) {
	// The share that gives way is rounded at random, as it is often below one chromosome.
	quota := float64(float64(len(p.members)) * s.turnover)
	replaced := int(quota)
	if p.rng.Chance(quota - float64(replaced)) {
		replaced++
	}
	parents := p.members[:min(size, max(1, len(p.members)-replaced))]
	fitness := make([]float64, len(parents))
	for i, parent := range parents {
		fitness[i] = parent.fitness
	}
	for p.members = parents; len(p.members) < size; {
		child := parents[s.selection(fitness, &p.rng)]
		if size >= minToVary {
			if p.rng.Chance(s.crossoverRate) {
				child.father = parents[s.selection(fitness, &p.rng)].Slots
			}
			child.mutate = p.rng.Chance(s.mutationRate)
		}
		p.members = append(p.members, child)
	}
}

// enter gives a timetable from outside a place in the next generation: the
// last one's, unless that is the only one.
func (p *population) enter(s problem.Solution) {
	p.members = append(p.members[:max(1, len(p.members)-1)], chromosome{Solution: s})
}
