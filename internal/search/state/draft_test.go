package state

import (
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/model/modeltest"
	"github.com/atoll-solver/atoll/internal/random"
)

// path is one way through the kernels.
type path struct {
	name    string
	dense   bool
	kernels kernels
}

func paths() (all []path) {
	for k := range bestKernels() + 1 {
		all = append(all, path{k.String(), true, k}, path{k.String() + "-lists", false, k})
	}
	return all
}

func (p path) load(c modeltest.Case) *Draft {
	draft := NewDraft(Reduce(c.Problem).layout(nil, p.dense, p.kernels))
	draft.Load(c.Valid)
	return draft
}

// onEachPath gives every path the same case and the same random numbers.
func onEachPath(t *testing.T, c modeltest.Case, rng *random.Stream, test func(*testing.T, *Draft, *random.Stream)) {
	t.Helper()
	for _, p := range paths() {
		rng := *rng
		t.Run(p.name, func(t *testing.T) { test(t, p.load(c), &rng) })
	}
}

// padded returns a draft's timetable, in which the absent exams have no slot.
func padded(draft *Draft) model.Assignment {
	slots := model.EmptyAssignment(draft.problem.Exams())
	copy(slots, draft.Assignment())
	return slots
}

func checkCost(t *testing.T, draft *Draft) {
	t.Helper()
	if want, err := draft.Problem().JudgeChromosome(model.Timetable{Slots: padded(draft)}); err != nil || draft.Cost() != want.Cost {
		t.Fatalf("cost %d, want %d (%v)", draft.Cost(), want.Cost, err)
	}
}

// checkTable compares all of a draft with equations 3 and 5, worked out plainly.
func checkTable(t *testing.T, draft *Draft) {
	t.Helper()
	p, slots := draft.Problem(), padded(draft)
	var twice int64
	for exam := range draft.Assignment() {
		for slot := range p.Slots {
			shared, price := 0, plainPrice(p, slots, exam, slot)
			for _, n := range p.Neighbours(exam) {
				if int(slots[n.Exam]) == slot {
					shared += int(n.Students)
				}
			}
			here := int(slots[exam]) == slot
			if draft.Shared(exam, slot) != shared || draft.Price(exam, slot) != price || draft.memberSet(slot).has(exam) != here {
				t.Fatalf("exam %d in slot %d: σ %d and price %d, want %d and %d; or its membership is not %t",
					exam, slot, draft.Shared(exam, slot), draft.Price(exam, slot), shared, price, here)
			}
			if here {
				twice += int64(price)
			}
		}
	}
	if draft.Cost() != twice/2 {
		t.Fatalf("cost %d, want %d", draft.Cost(), twice/2)
	}
}

func plainPrice(p model.Problem, slots model.Assignment, exam, slot int) (price int32) {
	for _, n := range p.Neighbours(exam) {
		if slots[n.Exam] != model.Unplaced {
			price += n.Students * int32(model.Proximity(slot, int(slots[n.Exam])))
		}
	}
	return price
}

func TestLoadRemoveAndPlace(t *testing.T) {
	modeltest.Each(t, 26, func(t *testing.T, c modeltest.Case, _ *random.Stream) {
		draft := NewDraft(NewLayout(c.Problem))
		draft.Load(c.Valid)
		checkTable(t, draft)
		for exam := 0; exam < c.Exams(); exam += 2 {
			draft.Remove(exam)
		}
		checkTable(t, draft)
		draft.Clear()
		for exam, slot := range c.Valid {
			draft.Place(exam, int(slot))
		}
		if want := modeltest.Cost(t, c.Problem, c.Valid); draft.Cost() != want {
			t.Errorf("cost %d, want %d", draft.Cost(), want)
		}
	})
}

func TestAResetDraftKnowsOnlyItsFirstExams(t *testing.T) {
	modeltest.Each(t, 26, func(t *testing.T, c modeltest.Case, rng *random.Stream) {
		onEachPath(t, c, rng, func(t *testing.T, draft *Draft, rng *random.Stream) {
			for _, present := range []int{1 + rng.Below(c.Exams()), 1, 1 + rng.Below(c.Exams()), c.Exams()} {
				draft.Reset(present)
				draft.Load(c.Valid)
				for range 4 {
					checkChains(t, draft, rng)
				}
				checkTable(t, draft)
				if len(draft.Assignment()) != present {
					t.Fatalf("%d exams are present, want %d", len(draft.Assignment()), present)
				}
			}
		})
	})
}

// The largest exams, and the most exams that bit sets take, fill every field to its last bit.
func TestAtTheLimits(t *testing.T) {
	rng := random.New(1)
	const exams = 64 * denseWords
	c := modeltest.New(t, &rng, exams-2, 4, 3*exams, 3)
	for range model.MaxExamSize {
		c.Lists = append(c.Lists, []int32{exams - 2, exams - 1})
	}
	c.Graph, c.Valid = modeltest.Graph(t, exams, c.Lists), append(c.Valid, 0, 1)
	onEachPath(t, c, &rng, func(t *testing.T, draft *Draft, rng *random.Stream) {
		for range 6 {
			a, b := rng.Pair(c.Slots)
			for _, chain := range draft.Chains(a, b) {
				if rng.Chance(0.5) {
					draft.Flip(chain, a, b)
				}
			}
			for range 10 {
				checkKick(t, draft, drawAttempt(rng, draft))
				checkKick(t, draft, attempt{exams - 1, 1 << 28, rng.Below(Draws)})
			}
		}
		checkTable(t, draft)
	})
}

// A dataset from the network can claim conflicts that no students could have,
// and so overflow σ. The result is then worthless, but must stay in bounds.
func TestImpossibleCountsStayInBounds(t *testing.T) {
	const exams = 12
	sizes := slices.Repeat([]int32{model.MaxExamSize}, exams)
	var conflicts []model.Conflict
	valid := make(model.Assignment, exams)
	for b := int32(1); b < exams; b++ {
		conflicts, valid[b] = append(conflicts, model.Conflict{A: 0, B: b, Students: 1 << 14}), 1
	}
	graph, err := model.NewGraph(model.MaxStudents, sizes, conflicts)
	if err != nil {
		t.Fatal(err)
	}
	rng := random.New(1)
	c := modeltest.Case{Problem: model.Problem{Graph: graph, Slots: 3}, Valid: valid}
	onEachPath(t, c, &rng, func(t *testing.T, draft *Draft, rng *random.Stream) {
		for range 3000 {
			a, b := rng.Pair(c.Slots)
			for _, chain := range draft.Chains(a, b) {
				if rng.Chance(0.5) {
					draft.Flip(chain, a, b)
				}
			}
			draft.Kicks(drawBatch(rng, draft), rng)
			if slots := draft.Assignment(); slices.Min(slots) < 0 || int(slices.Max(slots)) >= c.Slots {
				t.Fatalf("slots %v", slots)
			}
		}
	})
}
