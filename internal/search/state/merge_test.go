package state

import (
	"math"
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/model/modeltest"
)

// onEachMergeable runs trials without limits on seats: plain ones, and some with every other kind of rule.
func onEachMergeable(t *testing.T, test func(trial)) {
	mergeable := onEveryPath(func(t trial) {
		if Reduce(t.Problem).CanMerge() {
			test(t)
		}
	})
	modeltest.Each(t, 26, mergeable)
	modeltest.EachRuled(t, 50, mergeable)
	modeltest.EachOffice(t, 50, mergeable)
}

// wander returns a timetable that some kicks lead to from another.
func (t trial) wander(from model.Assignment) model.Assignment {
	t.draft.Adopt(from)
	if !slices.Equal(t.draft.slot, from) {
		t.Fatalf("the draft has %v, and was to adopt %v", t.draft.slot, from)
	}
	t.judge()
	for range 3 {
		t.draft.Kicks(drawBatch(t.rng, t.draft), t.rng)
	}
	return slices.Clone(t.draft.slot)
}

func TestAMergeGivesEachExamOneOfItsSlotsAndKeepsTheRules(t *testing.T) {
	var kept, taken, dropped int
	onEachMergeable(t, func(t trial) {
		before := slices.Clone(t.draft.slot)
		theirs, ours := t.wander(before), t.wander(before)
		t.draft.Merge(before, theirs, math.MaxInt64)
		t.judge()
		for exam, slot := range t.draft.slot {
			if slot != ours[exam] && slot != theirs[exam] {
				t.Fatalf("exam %d is in slot %d, which is neither %d nor %d", exam, slot, ours[exam], theirs[exam])
			}
			kept += oneIf(slot != theirs[exam] && slot != before[exam])
			taken += oneIf(slot != ours[exam] && slot != before[exam])
			dropped += oneIf(slot != theirs[exam] && slot == before[exam])
		}
	})
	if kept < 1000 || taken < 1000 || dropped == 0 || dropped > taken/2 {
		t.Errorf("merges kept %d moves, took %d and dropped %d", kept, taken, dropped)
	}
}

func TestAMergeIntoAnUnchangedTimetableTakesAllChanges(t *testing.T) {
	modeltest.Each(t, 26, onEveryPath(func(t trial) {
		before := slices.Clone(t.draft.slot)
		after := t.wander(before)
		t.draft.Adopt(before)
		t.draft.Merge(before, after, math.MaxInt64)
		t.judge()
		if !slices.Equal(t.draft.slot, after) {
			t.Errorf("the merge gives %v, want %v", t.draft.slot, after)
		}
	}))
}

func TestAMergeThatToleratesNoRiseNeverCostsMore(t *testing.T) {
	gains := 0
	onEachMergeable(t, func(t trial) {
		before := slices.Clone(t.draft.slot)
		theirs := t.wander(before)
		t.wander(before)
		ours := t.draft.Cost()
		t.draft.Merge(before, theirs, 0)
		t.judge()
		if t.draft.Cost() > ours {
			t.Fatalf("the cost rose from %d to %d", ours, t.draft.Cost())
		}
		gains += oneIf(t.draft.Cost() < ours)
	})
	if gains < 50 {
		t.Errorf("only %d merges gained", gains)
	}
}

func TestOfTwoExamsThatTookOneSlotTheEarlierKeepsIt(t *testing.T) {
	p := model.Problem{Graph: modeltest.Graph(t, 2, [][]int32{{0, 1}}), Slots: 3}
	before, first, second := model.Assignment{0, 1}, model.Assignment{2, 1}, model.Assignment{0, 2}
	for _, pair := range [][2]model.Assignment{{first, second}, {second, first}} {
		d := NewDraft(NewLayout(p))
		d.Adopt(pair[0])
		d.Merge(before, pair[1], math.MaxInt64)
		if !slices.Equal(d.slot, first) {
			t.Errorf("%v merged into %v gives %v, want %v", pair[1], pair[0], d.slot, first)
		}
	}
}

func TestOnlyExamsThatCannotOverflowAreMerged(t *testing.T) {
	for students, want := range map[int]bool{model.MaxExamSize / 2: true, model.MaxExamSize/2 + 1: false} {
		p := model.Problem{Graph: modeltest.Graph(t, 3, slices.Repeat([][]int32{{0, 1, 2}}, students)), Slots: 3}
		if got := Reduce(p).CanMerge(); got != want {
			t.Fatalf("exams of %d students can be merged: %t", students, got)
		}
		if want {
			d, after := NewDraft(NewLayout(p)), model.Assignment{2, 0, 1}
			d.Adopt(model.Assignment{0, 1, 2})
			d.Adopt(after)
			checkCost(t, d)
		}
	}
}
