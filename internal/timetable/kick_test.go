package timetable

import (
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/problem/problemtest"
	"github.com/atoll-solver/atoll/internal/random"
)

// plainKick returns the timetable after an attempt, found without σ.
func plainKick(t *testing.T, p problem.Problem, before problem.Assignment, attempt Attempt) problem.Assignment {
	t.Helper()
	occupants := func(slots problem.Assignment, exam, slot int) (exams []int) {
		for _, n := range p.Neighbours(exam) {
			if int(slots[n.Exam]) == slot {
				exams = append(exams, int(n.Exam))
			}
		}
		return exams
	}
	exam, from := int(attempt.Exam), int(before[attempt.Exam])
	to := (from + int(attempt.Step)) % p.Slots
	evicted := occupants(before, exam, to)
	if len(evicted) == 0 || len(evicted) > maxEvicted || plainPrice(p, before, exam, to)-plainPrice(p, before, exam, from) >= attempt.Limit {
		return before
	}
	after := slices.Clone(before)
	after[exam] = int16(to)
	for _, e := range evicted {
		refuge := -1
		for slot := range p.Slots {
			if len(occupants(after, e, slot)) == 0 && (refuge < 0 || plainPrice(p, after, e, slot) < plainPrice(p, after, e, refuge)) {
				refuge = slot
			}
		}
		if refuge < 0 {
			return before
		}
		after[e] = int16(refuge)
	}
	if problemtest.Cost(t, p, after)-problemtest.Cost(t, p, before) >= int64(attempt.Limit) {
		return before
	}
	return after
}

func drawAttempts(rng *random.Stream, p problem.Problem, n int) []Attempt {
	attempts := make([]Attempt, n)
	for i := range attempts {
		attempts[i] = Attempt{int32(rng.Below(p.Exams())), int32(1 + rng.Below(p.Slots-1)), int32(rng.Below(1 << rng.Below(12)))}
	}
	return attempts
}

// checkKicks reports whether any of the attempts changed the timetable.
func checkKicks(t *testing.T, table *Table, attempts []Attempt) (changed bool) {
	t.Helper()
	before := slices.Clone(table.Assignment())
	want := before
	for _, attempt := range attempts {
		want = plainKick(t, table.Problem(), want, attempt)
	}
	table.Kick(attempts)
	if !slices.Equal(table.Assignment(), want) {
		t.Fatalf("attempts %v on %v give %v, want %v", attempts, before, table.Assignment(), want)
	}
	if cost := problemtest.Cost(t, table.Problem(), want); table.Cost() != cost {
		t.Fatalf("cost %d after kicks, want %d", table.Cost(), cost)
	}
	return !slices.Equal(before, want)
}

func TestKicksAgreeWithThePlainOnes(t *testing.T) {
	changes := 0
	problemtest.Each(t, 65, func(t *testing.T, c problemtest.Case, rng *random.Stream) {
		onEachPath(t, c, rng, func(t *testing.T, table *Table, rng *random.Stream) {
			for range 10 {
				if checkKicks(t, table, drawAttempts(rng, c.Problem, rng.Below(24))) {
					changes++
				}
			}
			checkTable(t, table)
		})
	})
	if changes < 500 {
		t.Errorf("only %d batches made a kick, which proves little", changes)
	}
}
