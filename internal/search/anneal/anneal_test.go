package anneal

import (
	"context"
	"math"
	"testing"
	"time"

	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/model/modeltest"
	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/searchtest"
)

func run(t *testing.T, p model.Problem, s search.Settings, h search.Host) search.Progress {
	t.Helper()
	return searchtest.Run(t.Context(), t, p, search.New(p, s, h, New))
}

func TestThePopulationStartsWholeAndNarrows(t *testing.T) {
	s, rng := searchtest.WithEffort(20_000_000), random.New(1)
	var sizes []int
	searchtest.Watch(modeltest.New(t, &rng, 20, 6, 40, 3).Problem, s, searchtest.Host(s, 2, 1), New, func(e *search.Evolution) {
		sizes = append(sizes, len(e.Islands[0].Members))
	}).Run(t.Context())
	// Turns this short overshoot their quota, so neighbouring sizes are ragged.
	if len(sizes) < 41 || sizes[0] != 500 || sizes[20] >= sizes[0] || sizes[40] >= sizes[20] || sizes[len(sizes)-1]/plannedWorkers != 1 {
		t.Errorf("sizes: %v", sizes)
	}
}

func TestAnInterruptedSearchCoolsDown(t *testing.T) {
	p, s := searchtest.University(t), search.DefaultSettings()
	s.Time = 2 * time.Second // so that the sketch is far shorter than the cool-down
	h := searchtest.Host(s, 2, 1)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var when time.Duration
	var sketch model.Solution
	got := searchtest.Run(ctx, t, p, searchtest.Watch(p, s, h, New, func(e *search.Evolution) {
		when, sketch = h.Elapsed(), e.Best()
		interrupt()
	}))
	if after := h.Elapsed() - when; after < coolDownTime || after > 2*coolDownTime {
		t.Errorf("it went on for %v", after)
	}
	if got.Best.Cost >= sketch.Cost {
		t.Errorf("cost %d, which is no better than the sketch's %d", got.Best.Cost, sketch.Cost)
	}
}

func TestALongSearchHasABetterAnswerAsItGoes(t *testing.T) {
	s, clock := search.DefaultSettings(), new(searchtest.Clock)
	s.Time, s.Population = 2*time.Hour, 4
	h := searchtest.Host(s, 1, 1)
	h.Elapsed = func() time.Duration { return 300 * clock.Elapsed() }
	var bests []int64
	searchtest.Watch(searchtest.University(t), s, h, New, func(e *search.Evolution) { bests = append(bests, e.Best().Cost) }).Run(t.Context())
	if len(bests) != generations || bests[generations/2] >= bests[0] {
		t.Errorf("the best after each generation: %v", bests)
	}
}

func TestALateIslandJoinsTheGenerationThatIsDue(t *testing.T) {
	p, s, clock := searchtest.University(t), search.DefaultSettings(), new(searchtest.Clock)
	s.Time = 6 * time.Second
	clock.Skip(5 * time.Second)
	h := searchtest.Host(s, 1, 1)
	h.Elapsed = clock.Elapsed
	ran := 0
	searchtest.Run(t.Context(), t, p, searchtest.Watch(p, s, h, New, func(*search.Evolution) { ran++ }))
	if end := clock.Elapsed(); ran == 0 || ran > generations/6 || end < s.Time || end > s.Time+200*time.Millisecond {
		t.Errorf("it ran %d generations, and ended at %v", ran, end)
	}
}

func TestSketchesKeepWithinTheirShare(t *testing.T) {
	for effort, want := range map[int64]int{1: 1, 9e9: 1, 10e9: 2, 35e9: 7, 100e9: 20, search.MaxEffort: generations} {
		interval := sketchInterval(float64(effort))
		if got := (generations + interval - 1) / interval; got != want {
			t.Errorf("%d moves have %d sketches, not %d", effort, got, want)
		}
	}
}

func TestASlowStartCostsNoGeneration(t *testing.T) {
	p, s, clock := searchtest.University(t), search.DefaultSettings(), new(searchtest.Clock)
	s.Time, s.Population = 5*time.Second, 4
	clock.Skip(time.Second)
	h := searchtest.Host(s, 1, 1)
	h.Elapsed = clock.Elapsed
	ran := 0
	searchtest.Run(t.Context(), t, p, searchtest.Watch(p, s, h, New, func(*search.Evolution) { ran++ }))
	if end := clock.Elapsed(); ran != generations || end > s.Time+200*time.Millisecond {
		t.Errorf("it ran %d generations, and ended at %v", ran, end)
	}
}

func TestAResumedSearchKeepsItsSchedule(t *testing.T) {
	for _, start := range []float64{0, 0.1, 0.25} {
		for _, done := range []int{1, 5, 40} {
			first := scheduleFrom(start)
			if resumed := scheduleAfter(done, first.endOf(done-1)); math.Abs(resumed.start-first.start) > 1e-9 {
				t.Errorf("after %d generations, %v became %v", done, first, resumed)
			}
		}
	}
}
