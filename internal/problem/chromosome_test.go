package problem_test

import (
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/problem/problemtest"
	"github.com/atoll-solver/atoll/internal/random"
)

func TestRenumberingIsRenamingTheEnrolments(t *testing.T) {
	problemtest.Each(t, 26, func(t *testing.T, c problemtest.Case, rng *random.Stream) {
		order := make([]int32, c.Exams())
		for exam := range order {
			order[exam] = int32(exam)
		}
		random.Shuffle(rng, order)
		for _, exams := range c.Lists {
			for i, exam := range exams {
				exams[i] = int32(slices.Index(order, exam))
			}
		}
		got, want := c.Renumbered(order), problemtest.Graph(t, c.Exams(), c.Lists)
		for exam := range order {
			if got.Size(exam) != want.Size(exam) || !slices.Equal(got.Neighbours(exam), want.Neighbours(exam)) {
				t.Fatalf("exam %d has %v, want %v", exam, got.Neighbours(exam), want.Neighbours(exam))
			}
		}
	})
}

func TestOnlyAChromosomeMayLackExams(t *testing.T) {
	const none = problem.Unplaced
	p := problem.Problem{Graph: problemtest.Cycle(t, 4), Slots: 3}
	partial := problem.Assignment{0, 2, none, none}
	if s, err := p.JudgeChromosome(partial); err != nil || s.Cost != 8 {
		t.Errorf("cost %d and %v, want 8", s.Cost, err)
	}
	if _, err := p.Judge(partial); err == nil {
		t.Error("a partial timetable passes as whole")
	}
	for _, faulty := range []problem.Assignment{{0, 0, none, none}, {0, 3, none, none}, {0, -2, none, none}, {0, none}} {
		if _, err := p.JudgeChromosome(faulty); err == nil {
			t.Errorf("%v passes", faulty)
		}
	}
	p.Rules = &problem.Rules{Seats: []int32{9, 9, 9}}
	if _, err := p.JudgeChromosome(partial); err == nil {
		t.Error("a partial timetable passes under rules")
	}
}
