// Package improve holds the local searches that work on one timetable.
package improve

import (
	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/timetable"
)

// kicksPerStep is the number of kicks tried after each pair step.
const kicksPerStep = 32

// MinMovesPerStep is the fewest moves that a step of Anneal prices.
const MinMovesPerStep = kicksPerStep

// Anneal makes steps at one temperature, on a whole timetable of two slots or
// more. It returns the moves that it priced: Kempe chains, and kicks tried.
func Anneal(t *timetable.Table, rng *random.Stream, temperature Temperature, steps int) (moves int64) {
	var attempts [kicksPerStep]timetable.Attempt
	for range steps {
		moves += int64(pairStep(t, rng, temperature) + kicksPerStep)
		drawKicks(attempts[:], t, rng, temperature)
		t.Kick(attempts[:])
		if p := t.Problem(); t.Ruled() && p.Rules.OneADay {
			moves += int64(t.TradeDays(rng.Below(p.Exams()), rng.Below(p.Slots), metropolis.limit(temperature, rng.Uint64())))
		}
	}
	return moves
}

// pairStep prices every Kempe chain between two random slots, and flips each
// by its own chance. The paper's Move Exam is a chain of one exam, and its
// Interchange Timeslot flips them all.
func pairStep(t *timetable.Table, rng *random.Stream, temperature Temperature) (priced int) {
	a, b := rng.Pair(t.Problem().Slots)
	chains := t.Chains(a, b)
	for i := range chains {
		switch limit := heatBath.limit(temperature, rng.Uint64()); {
		case chains[i].Delta >= limit:
		case t.Ruled():
			t.FlipWithinRules(chains, i, a, b, limit)
		default:
			t.Flip(chains[i], a, b)
		}
	}
	return len(chains)
}

func drawKicks(attempts []timetable.Attempt, t *timetable.Table, rng *random.Stream, temperature Temperature) {
	const stepBits = 32 - quantileBits
	exams, steps := uint64(t.Problem().Exams()), uint64(t.Problem().Slots-1)
	for i := range attempts {
		chance := rng.Uint64() // from the top: the exam, the step, the limit
		attempts[i] = timetable.Attempt{
			Exam:  int32(chance >> 32 * exams >> 32),
			Step:  int32(uint64(uint32(chance)>>quantileBits)*steps>>stepBits) + 1,
			Limit: metropolis.limit(temperature, chance),
		}
	}
}
