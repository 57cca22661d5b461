package genetic

import "github.com/atoll-solver/atoll/internal/random"

// Tournament returns the selection that takes the fittest of size candidates,
// drawn with replacement.
func Tournament(size int) Selection {
	return func(fitness []float64, rng *random.Stream) int {
		winner := rng.Below(len(fitness))
		for range size - 1 {
			winner = min(winner, rng.Below(len(fitness)))
		}
		return winner
	}
}
