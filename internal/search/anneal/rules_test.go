package anneal

import (
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/model/modeltest"
	"github.com/atoll-solver/atoll/internal/random"
)

func TestAnnealingKeepsTheRules(t *testing.T) {
	const cases = 240
	moved := 0
	modeltest.EachRuled(t, cases, func(t *testing.T, c modeltest.Case, rng *random.Stream) {
		draft := load(c)
		check := func(after string) {
			t.Helper()
			if want := modeltest.Cost(t, c.Problem, draft.AppendSlots(nil)); draft.Cost() != want {
				t.Fatalf("cost %d after %s, want %d", draft.Cost(), after, want)
			}
		}
		for range 60 {
			makeSteps(draft, rng, temperatureOf(100), 1)
			check("annealing")
		}
		if !slices.Equal(draft.AppendSlots(nil), c.Valid) {
			moved++
		}
	})
	if moved < cases*9/10 {
		t.Errorf("only %d of %d timetables changed", moved, cases)
	}
}
