package anneal

import (
	"context"
	"reflect"
	"slices"
	"testing"
	"time"

	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/model/modeltest"
	"github.com/atoll-solver/atoll/internal/model/rule"
	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/search"
	"github.com/atoll-solver/atoll/internal/search/searchtest"
	"github.com/atoll-solver/atoll/internal/search/state"
)

// large returns a case with enough exams for teams of three under an effort.
func large(t *testing.T) modeltest.Case {
	t.Helper()
	rng := random.New(1)
	return modeltest.New(t, &rng, 3*smallestEffortPart, 16, 6000, 3)
}

// runInTeams fails unless some generation had teams.
func runInTeams(ctx context.Context, t *testing.T, p model.Problem, s search.Settings, h search.Host) search.Progress {
	t.Helper()
	var a *strategy
	got := searchtest.Run(ctx, t, p, search.New(p, s, h, func(e *search.Evolution) search.Strategy {
		a = New(e).(*strategy)
		return a
	}))
	if a.related == nil {
		t.Error("no generation had teams")
	}
	return got
}

func TestTeamsGiveOneTimetableOnAnyNumberOfWorkers(t *testing.T) {
	c, s := large(t), searchtest.WithEffort(2_000_000)
	ruled := c.Problem
	ruled.Rules = &model.Rules{Set: rule.Set{Only: rule.Only{{Exam: 5, Slots: []int32{3, 4}}}, Before: rule.Before{{1, 2}, {2, 3}}}}
	for _, p := range []model.Problem{c.Problem, ruled} {
		want := runInTeams(t.Context(), t, p, s, searchtest.Host(s, 1, 1))
		for _, workers := range []int{2, 7} {
			if got := runInTeams(t.Context(), t, p, s, searchtest.Host(s, workers, 1)); !reflect.DeepEqual(got.Best, want.Best) || got.Moves != want.Moves {
				t.Errorf("%d workers reach %d in %d moves, and one %d in %d", workers, got.Best.Cost, got.Moves, want.Best.Cost, want.Moves)
			}
		}
		if want.Moves > s.Effort*11/10 || want.Best.Cost >= want.Trace[1].Cost {
			t.Errorf("%d moves led from %v to %d", want.Moves, want.Trace[:2], want.Best.Cost)
		}
	}
}

func TestTeamsComeToRestWhereSlotsAreToSpare(t *testing.T) {
	p, s := large(t).Problem, searchtest.WithEffort(3_000_000)
	p.Slots = 70
	if got := runInTeams(t.Context(), t, p, s, searchtest.Host(s, 2, 1)); got.Best.Cost != 0 {
		t.Errorf("the cost is %d, want 0", got.Best.Cost)
	}
}

func TestATimedTeamEndsOnTime(t *testing.T) {
	s := search.DefaultSettings()
	s.Time, s.Population = time.Second, 1
	h := searchtest.Host(s, 3, 1)
	if got := runInTeams(t.Context(), t, large(t).Problem, s, h); got.Generations != generations || h.Elapsed() > s.Time+200*time.Millisecond {
		t.Errorf("it ran %d generations, and ended at %v", got.Generations, h.Elapsed())
	}
}

func TestAnInterruptedTeamLeavesAValidTimetable(t *testing.T) {
	s := search.DefaultSettings()
	s.Time, s.Population = 4*time.Second, 1
	h := searchtest.Host(s, 2, 1)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	h.Yield = func() {
		if h.Elapsed() > s.Time*2/3 {
			interrupt()
		}
	}
	if got := runInTeams(ctx, t, large(t).Problem, s, h); got.Generations >= generations {
		t.Errorf("it ran all %d generations", got.Generations)
	}
}

func TestTheWidthAndTheTeamsFollowTheBudget(t *testing.T) {
	p := large(t).Problem
	seated := p
	seated.Rules = &model.Rules{Set: rule.Set{Seats: slices.Repeat(rule.Seats{2000}, p.Slots)}}
	const late = generations - 1
	for name, c := range map[string]struct {
		problem                      model.Problem
		effort                       bool
		affordable                   float64
		workers, islands, generation int
		size, members                int
	}{
		"ample time":                {p, false, 100, 8, 1, late, 8, 1},
		"time for a quarter":        {p, false, 1.9, 8, 1, late, 2, 4},
		"too hot for teams":         {p, false, 1.9, 8, 1, firstTeamGeneration - 1, 8, 1},
		"more workers than parts":   {p, false, 0.5, 60, 1, late, 10, 6},
		"an odd number":             {p, false, 1.9, 5, 1, late, 2, 2},
		"a few over":                {p, false, 4.9, 16, 1, late, 5, 3},
		"one more than a team":      {p, false, 0.5, 8, 1, late, 2, 4},
		"workers shared":            {p, false, 0.5, 8, 2, late, 1, 4},
		"limited seats":             {seated, false, 0.5, 8, 1, late, 8, 1},
		"a small effort":            {p, true, 0.5, 1, 1, late, 2, 3},
		"an effort for some":        {p, true, 16.5, 1, 1, late, 16, 3},
		"an ample effort":           {p, true, 100, 1, 1, late, plannedWorkers, 1},
		"an effort on many islands": {p, true, 100, 1, 32, late, lastWidth, 1},
	} {
		s, reduced := search.DefaultSettings(), state.Reduce(c.problem)
		if c.effort {
			s = searchtest.WithEffort(1)
		}
		n := newNarrowing(reduced, s, searchtest.Host(s, c.workers, c.islands), c.affordable*growingNeed*sizeOf(reduced), true)
		size := n.next(1, c.generation, p.Exams())
		if members := n.teamSize(size*c.islands, c.generation, p.Exams()); size != c.size || members != c.members {
			t.Errorf("%s: %d chromosomes with %d workers each, want %d with %d", name, size, members, c.size, c.members)
		}
	}
}
