package genetic

import (
	"math"
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/construct"
	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/problem/problemtest"
	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/timetable"
)

func builderFor(p problem.Problem) *construct.Builder {
	return construct.NewBuilder(timetable.NewTable(timetable.NewLayout(p)))
}

// genes returns the timetable of ten exams that a figure shows, exams from 1.
func genes(slots ...[]int) problem.Assignment {
	assignment := problem.EmptyAssignment(10)
	for slot, exams := range slots {
		for _, exam := range exams {
			assignment[exam-1] = int16(slot)
		}
	}
	return assignment
}

func TestM2PCGivesFigure6(t *testing.T) {
	parent1 := genes([]int{8, 10}, []int{3, 5, 4}, []int{1, 6}, []int{9, 7}, []int{2})
	parent2 := genes([]int{5, 7, 10}, []int{3, 9}, []int{1, 4}, []int{8, 2}, []int{6})
	want := genes([]int{5, 7, 10}, []int{3, 9, 4}, []int{1}, []int{8, 2}, []int{6})

	// The paper gives no conflicts. Its offspring 2 implies that e1 and e3 have one.
	b := builderFor(problem.Problem{Graph: problemtest.Graph(t, 10, [][]int32{{0, 2}}), Slots: 5})
	rng := random.New(1)
	cross(b, parent2, parent1, segment{1, 3}, &rng)
	if got := b.Table().Assignment(); !slices.Equal(got, want) {
		t.Errorf("offspring %v, want %v", got, want)
	}
}

func TestOperatorsKeepTimetablesValid(t *testing.T) {
	problemtest.Each(t, 65, func(t *testing.T, c problemtest.Case, rng *random.Stream) {
		mother := slices.Clone(c.Valid)
		father := Mutation(Scramble).Apply(mother, c.Slots, rng)
		problemtest.Cost(t, c.Problem, father)

		b := builderFor(c.Problem)
		M2PC(b, mother, father, rng)
		if want := problemtest.Cost(t, c.Problem, b.Table().Assignment()); b.Table().Cost() != want {
			t.Errorf("the offspring's cost is %d, want %d", b.Table().Cost(), want)
		}
		if !slices.Equal(mother, c.Valid) {
			t.Error("a parent was changed")
		}
	})
}

func TestScrambleReachesEveryOrder(t *testing.T) {
	rng, seen := random.New(1), map[[4]int16]bool{}
	for range 5000 {
		seen[[4]int16(Mutation(Scramble).Apply(problem.Assignment{0, 1, 2, 3}, 4, &rng))] = true
	}
	if len(seen) != 24 {
		t.Errorf("%d different timetables, want the 24 orders of four slots", len(seen))
	}
}

func TestTournamentFavoursTheFit(t *testing.T) {
	const draws = 90_000
	rng, wins := random.New(1), [3]float64{}
	for range draws {
		wins[Tournament(2)([]float64{1, 2, 3}, &rng)] += 1.0 / draws
	}
	for i, want := range []float64{5.0 / 9, 3.0 / 9, 1.0 / 9} {
		if math.Abs(wins[i]-want) > 0.01 {
			t.Errorf("candidate %d wins %.3f of the time, want %.3f", i, wins[i], want)
		}
	}
}
