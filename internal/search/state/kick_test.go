package state

import (
	"math"
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/model/modeltest"
	"github.com/atoll-solver/atoll/internal/random"
)

// attempt holds the arguments of a kick.
type attempt struct {
	exam  int
	limit int32
	draw  int
}

func drawAttempt(rng *random.Stream, draft *Draft) attempt {
	return attempt{rng.Below(len(draft.slot)), int32(rng.Below(1 << rng.Below(12))), rng.Below(Draws)}
}

func occupants(p model.Problem, slots model.Assignment, exam, slot int) (exams []int) {
	for _, n := range p.Neighbours(exam) {
		if int(slots[n.Exam]) == slot {
			exams = append(exams, int(n.Exam))
		}
	}
	return exams
}

// try makes a batch of one kick.
func (a attempt) try(d *Draft, rng *random.Stream) {
	d.Kicks([]Kick{{Exam: int32(a.exam), Limit: a.limit, Draw: int16(a.draw)}}, rng)
}

func plainRoughPrice(p model.Problem, slots model.Assignment, exam, slot int) int32 {
	return min(roughest, plainPrice(p, slots, exam, slot))
}

// plainPick returns the slot with the highest key of those that a kick may take, or -1.
func plainPick(p model.Problem, slots model.Assignment, a attempt, free bool) int {
	pick, highest := -1, uint16(0)
	for slot := range p.Slots {
		key := randomKeys[a.draw+slot]
		rise := plainRoughPrice(p, slots, a.exam, slot) - plainRoughPrice(p, slots, a.exam, int(slots[a.exam]))
		if rise < max(1, a.limit) && (occupants(p, slots, a.exam, slot) == nil) == free && key > highest {
			pick, highest = slot, key
		}
	}
	return pick
}

// plainScreen reports whether a kick into a blocked slot can afford to push out its first victim.
func plainScreen(p model.Problem, before model.Assignment, a attempt, to int) bool {
	from, victim, after := int(before[a.exam]), occupants(p, before, a.exam, to)[0], slices.Clone(before)
	after[a.exam] = int16(to)
	there := plainCheapestFree(p, after, victim)
	if there < 0 {
		there = from
	}
	return plainRoughPrice(p, before, a.exam, to)-plainRoughPrice(p, before, a.exam, from)+
		min(roughest-1, plainPrice(p, after, victim, there))-plainRoughPrice(p, after, victim, to) < max(1, a.limit)
}

func plainCheapestFree(p model.Problem, slots model.Assignment, exam int) int {
	cheapest, least := -1, int32(math.MaxInt32)
	for slot := range p.Slots {
		if price := min(roughest-1, plainPrice(p, slots, exam, slot)); occupants(p, slots, exam, slot) == nil && price < least {
			cheapest, least = slot, price
		}
	}
	return cheapest
}

// plainKick returns the timetable after an attempt, found without σ, and how many
// exams crossed between the two slots for want of a free one.
func plainKick(p model.Problem, before model.Assignment, a attempt) (after model.Assignment, crossed int) {
	after = slices.Clone(before)
	from := int(before[a.exam])
	to := plainPick(p, before, a, true)
	if to < 0 || to == from {
		to = plainPick(p, before, a, false)
		if to < 0 || !plainScreen(p, before, a, to) {
			return before, 0
		}
	}
	var delta int32
	chain := []int{a.exam}
	for i := 0; i < len(chain); i++ {
		exam, here := chain[i], int(before[chain[i]])
		there := plainCheapestFree(p, after, exam)
		crosses := i == 0 || there < 0
		if crosses {
			there, crossed = from+to-here, crossed+min(i, 1)
		}
		delta += plainPrice(p, after, exam, there) - plainPrice(p, after, exam, here)
		after[exam] = int16(there)
		chain = append(chain, slices.DeleteFunc(occupants(p, after, exam, there), func(e int) bool { return slices.Contains(chain, e) })...)
		if len(chain) > maxKicked || crosses && delta >= a.limit {
			return before, 0
		}
	}
	if delta >= a.limit {
		return before, 0
	}
	return after, crossed
}

// checkKick returns how many exams the attempt moved, and how many of them crossed.
func checkKick(t *testing.T, draft *Draft, a attempt) (moved, crossed int) {
	t.Helper()
	before := padded(draft)
	want, crossed := plainKick(draft.Problem(), before, a)
	a.try(draft, nil)
	if !slices.Equal(padded(draft), want) {
		t.Fatalf("%+v on %v gives %v, want %v", a, before, padded(draft), want)
	}
	for exam := range want {
		if want[exam] != before[exam] {
			moved++
		}
	}
	if moved > 0 {
		checkCost(t, draft)
	}
	return moved, crossed
}

func TestKicksAgreeWithThePlainOnes(t *testing.T) {
	var alone, evicting, crossing int
	modeltest.Each(t, 65, func(t *testing.T, c modeltest.Case, rng *random.Stream) {
		onEachPath(t, c, rng, func(t *testing.T, draft *Draft, rng *random.Stream) {
			if rng.Chance(0.5) {
				draft.Reset(1 + rng.Below(c.Exams()))
				draft.Load(c.Valid)
			}
			for range 80 {
				switch moved, crossed := checkKick(t, draft, drawAttempt(rng, draft)); {
				case crossed > 0:
					crossing++
				case moved > 1:
					evicting++
				case moved == 1:
					alone++
				}
			}
			checkTable(t, draft)
		})
	})
	if least := 20 * len(paths()); alone < least || evicting < least || crossing < least {
		t.Errorf("%d kicks moved one exam, %d evicted some and %d went further, which proves little", alone, evicting, crossing)
	}
}

func TestDrawsPickSlotsEvenly(t *testing.T) {
	rng := random.New(1)
	c := modeltest.New(t, &rng, 50, 40, 1, 2)
	onEachPath(t, c, &rng, func(t *testing.T, draft *Draft, _ *random.Stream) {
		exam := 0
		for c.Degree(exam) > 0 {
			exam++
		}
		picked := make([]int, c.Slots)
		for draw := range Draws {
			kicks := []Kick{{Exam: int32(exam), Draw: int16(draw), from: draft.slot[exam], slack: 1}}
			draft.aimByRows(kicks)
			if to := kicks[0].to; to == model.Unplaced { // it drew its own slot
				picked[draft.slot[exam]]++
			} else {
				picked[to]++
			}
		}
		if even := Draws / c.Slots; slices.Min(picked) < even*2/3 || slices.Max(picked) > even*4/3 {
			t.Errorf("the slots were picked %v times", picked)
		}
	})
}

func drawBatch(rng *random.Stream, draft *Draft) []Kick {
	kicks := make([]Kick, 1+rng.Below(KicksAtOnce))
	for i := range kicks {
		a := drawAttempt(rng, draft)
		kicks[i] = Kick{Exam: int32(a.exam), Limit: a.limit, Draw: int16(a.draw)}
	}
	return kicks
}

func TestABatchIsScreenedLikeItsKicksAlone(t *testing.T) {
	passes := 0
	modeltest.Each(t, 40, func(t *testing.T, c modeltest.Case, rng *random.Stream) {
		onEachPath(t, c, rng, func(t *testing.T, draft *Draft, rng *random.Stream) {
			kicks := drawBatch(rng, draft)
			var free, blocked []Kick
			for i := range kicks {
				k := &kicks[i]
				k.from, k.slack = draft.slot[k.Exam], max(1, k.Limit)
				if alone, _ := draft.screenByRows([]Kick{*k}); len(alone) > 0 && alone[0].blocked {
					blocked = append(blocked, alone...)
				} else {
					free = append(free, alone...)
				}
			}
			if passed, _ := draft.screenByRows(kicks); !slices.Equal(passed, slices.Concat(free, blocked)) {
				t.Errorf("the batch lets %v pass, but alone %v and %v do", passed, free, blocked)
			}
			passes += len(blocked)
		})
	})
	if passes < 20*len(paths()) {
		t.Errorf("%d blocked kicks passed, which proves little", passes)
	}
}

func TestABatchOfKicksKeepsTheRulesAndItsLimits(t *testing.T) {
	test := func(t trial) {
		for range 6 {
			kicks, before := drawBatch(t.rng, t.draft), t.draft.Cost()
			var limits int64
			for _, k := range kicks {
				limits += int64(k.Limit)
			}
			t.draft.Kicks(kicks, t.rng)
			if change := t.judge().Cost - before; change > limits {
				t.Fatalf("the cost changed by %d, with limits of %d in all", change, limits)
			}
		}
	}
	modeltest.Each(t, 30, onEveryPath(test))
	modeltest.EachRuled(t, 30, onEveryPath(test))
	onEachTrial(t, 30, test)
}

func TestRoughPricesAreExactAsFarAsTheyGo(t *testing.T) {
	exact, stopped := 0, 0
	modeltest.EachRuled(t, 60, onEveryPath(func(t trial) {
		d := t.draft
		if d.priceTable != nil || d.kernels == pureGo {
			return
		}
		rng, windows := *t.rng, make([]int16, d.rowCells+64)
		for range 20 {
			for slot := range d.slots {
				windows[model.Reach+slot] = int16(rng.Below(1<<rng.Below(16)) * rng.Below(2))
			}
			exam := int32(rng.Below(len(d.slot)))
			if got, want := d.cheapestFree(exam, windows), d.cheapestFreeGo(exam, windows); got != want {
				t.Fatalf("the cheapest free slot of %v is %d, want %d", windows, got, want)
			}
			for slot := range int16(d.slots) {
				want := d.roughPrice(windows, slot)
				if int32(d.prices[slot]) != want {
					t.Fatalf("slot %d of %v has the price %d, want %d", slot, windows, d.prices[slot], want)
				}
				exact, stopped = exact+oneIf(want < roughest), stopped+oneIf(want == roughest)
			}
		}
	}))
	if bestKernels() == pureGo {
		t.Skip("this processor runs no assembly")
	}
	if exact < 1000 || stopped < 1000 {
		t.Errorf("%d prices were exact and %d too high, which proves little", exact, stopped)
	}
}
