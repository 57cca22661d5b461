package anneal

import (
	"math"
	"testing"

	"github.com/atoll-solver/atoll/internal/model/modeltest"
	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/search/state"
)

func load(c modeltest.Case) *state.Draft {
	draft := state.NewDraft(state.NewLayout(c.Problem))
	draft.PreferRooms(c.Timetable())
	draft.Load(c.Valid)
	return draft
}

// makeSteps makes steps on all the exams of a draft.
func makeSteps(d *state.Draft, rng *random.Stream, t temperature, steps int) (moves int64) {
	return begun(d, rng).makeSteps(d, rng, t, steps)
}

func begun(d *state.Draft, rng *random.Stream) *stepper {
	var s stepper
	s.begin(d, rng)
	return &s
}

func TestAnnealKeepsTheTimetableValidAndPriced(t *testing.T) {
	modeltest.Each(t, 40, func(t *testing.T, c modeltest.Case, rng *random.Stream) {
		draft := load(c)
		for _, degrees := range []float64{1e30, 100, 1, 0} {
			before := draft.Cost()
			if moves := makeSteps(draft, rng, temperatureOf(degrees), 20); moves < 20*state.KicksAtOnce {
				t.Errorf("20 steps priced %d moves", moves)
			}
			if want := modeltest.Cost(t, c.Problem, draft.Assignment()); draft.Cost() != want {
				t.Fatalf("cost %d at %g degrees, want %d", draft.Cost(), degrees, want)
			}
			if degrees == 0 && draft.Cost() > before {
				t.Errorf("the cost rose from %d to %d at zero degrees", before, draft.Cost())
			}
		}
	})
}

func TestAnnealDoesNotAllocate(t *testing.T) {
	rng := random.New(1)
	for _, exams := range []int{300, 5000} { // bit sets, and lists
		draft := load(modeltest.New(t, &rng, exams, 20, 5*exams, 5))
		s := begun(draft, &rng)
		if n := testing.AllocsPerRun(5, func() { s.makeSteps(draft, &rng, temperatureOf(20), 100) }); n != 0 {
			t.Errorf("%d exams: %g allocations", exams, n)
		}
	}
}

func TestThresholdsGiveTheirProbabilities(t *testing.T) {
	for _, degrees := range []float64{0.3, 2, 500} {
		for _, delta := range []int32{-700, -3, -1, 0, 1, 2, 40, 700} {
			var flips, kicks float64
			for chance := range uint64(quantiles) {
				if delta < heatBath.limit(temperatureOf(degrees), chance) {
					flips += 1.0 / quantiles
				}
				if delta < metropolis.limit(temperatureOf(degrees), chance) {
					kicks += 1.0 / quantiles
				}
			}
			odds := math.Exp(float64(delta) / degrees)
			if math.Abs(flips-1/(1+odds)) > 1e-3 || math.Abs(kicks-min(1, 1/odds)) > 1e-3 {
				t.Errorf("Δ %d at %g degrees: heat bath %g, Metropolis %g; want %g and %g",
					delta, degrees, flips, kicks, 1/(1+odds), min(1, 1/odds))
			}
		}
	}
}

// math.Log may differ between CPUs in its last bit, which must not change a draft.
func TestThresholdsRoundAlikeEverywhere(t *testing.T) {
	for _, quantile := range []func(float64) float64{logit, negativeLog} {
		for i := range quantiles {
			_, fraction := math.Modf(math.Abs(quantile((float64(i)+0.5)/quantiles)) * (1 << thresholdBits))
			if math.Abs(fraction-0.5) < 1e-7 {
				t.Errorf("quantile %d lies on a rounding boundary", i)
			}
		}
	}
}

func TestStepsWithRoomsAndTermsDoNotAllocate(t *testing.T) {
	modeltest.EachWithRooms(t, 15, func(t *testing.T, c modeltest.Case, rng *random.Stream) {
		draft := load(c)
		s := begun(draft, rng)
		if n := testing.AllocsPerRun(3, func() { s.makeSteps(draft, rng, temperatureOf(200), 20) }); n != 0 {
			t.Errorf("%g allocations", n)
		}
	})
}
