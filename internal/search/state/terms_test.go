package state

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/model/cost"
	"github.com/atoll-solver/atoll/internal/model/modeltest"
	"github.com/atoll-solver/atoll/internal/random"
)

// trial is a draft of a problem with rules, rooms or terms, in a random numbering
// and with a random number of exams present.
type trial struct {
	*testing.T
	modeltest.Case
	draft *Draft
	rng   *random.Stream
}

// onEachTrial runs so many trials with rooms and terms, and as many with all that offices need.
func onEachTrial(t *testing.T, cases int, test func(trial)) {
	modeltest.EachWithRooms(t, cases, onEveryPath(test))
	modeltest.EachOffice(t, cases, onEveryPath(test))
}

// onEveryPath gives every path the same trial, and requires that all end alike.
func onEveryPath(test func(trial)) func(*testing.T, modeltest.Case, *random.Stream) {
	return func(t *testing.T, c modeltest.Case, rng *random.Stream) {
		reduced := Reduce(c.Problem)
		var ordered, order, followers []int32
		for exam := range c.Exams() {
			switch {
			case reduced.Follows(exam):
				followers = append(followers, int32(exam))
			case reduced.Ordered(exam):
				ordered = append(ordered, int32(exam))
			default:
				order = append(order, int32(exam))
			}
		}
		random.Shuffle(rng, order)
		order = slices.Concat(ordered, order)
		present := min(len(order), len(ordered)+1+rng.Below(2*len(order)))
		var first model.Solution
		for _, p := range paths() {
			draft := NewDraft(reduced.layout(slices.Concat(order, followers), p.dense, p.kernels))
			draft.Reset(present)
			draft.PreferRooms(c.Timetable())
			draft.Load(draft.AppendSlotsOf(nil, c.Timetable()))
			run := trial{t, c, draft, new(*rng)}
			run.judge()
			test(run)
			if last := run.judge(); !first.Found() {
				first = last
			} else if !reflect.DeepEqual(last, first) {
				t.Fatalf("%s ends with another timetable than %s", p.name, paths()[0].name)
			}
		}
	}
}

// judge requires that the draft is valid, and costs what the plain terms say.
func (t trial) judge() model.Solution {
	t.Helper()
	got := t.draft.Solution()
	if want, err := t.JudgeChromosome(got.Timetable); err != nil || got.Cost != want.Cost {
		t.Fatalf("cost %d, want %d (%v)", got.Cost, want.Cost, err)
	}
	return got
}

// plainCostIf returns what the plain terms charge, rooms aside, if each exam that is
// present went to the slot that move gives it.
func (t trial) plainCostIf(move func(exam, slot int) int) (sum int64) {
	slots := model.EmptyAssignment(t.Exams())
	for i, exam := range t.draft.order {
		if leader := t.draft.Leader(i); leader < len(t.draft.slot) {
			slots[exam] = int16(move(leader, int(t.draft.slot[leader])))
		}
	}
	for _, part := range t.Parts(model.Timetable{Slots: slots}) {
		sum += part.Cost
	}
	return sum
}

func stay(_, slot int) int { return slot }

func (t trial) limit() int32 { return int32(t.rng.Below(1 << t.rng.Below(16))) }

func (t trial) exam() int { return t.rng.Below(len(t.draft.slot)) }

func TestEveryFastPriceAgreesWithThePlainTerms(t *testing.T) {
	modeltest.EachWithRooms(t, 42, onEveryPath(func(t trial) {
		d := t.draft
		for range 30 {
			attempt{t.exam(), 1 << 20, t.rng.Below(Draws)}.try(d, t.rng)
		}
		now := t.plainCostIf(stay)
		for range 10 {
			exam, to := t.exam(), t.rng.Below(t.Slots)
			want := t.plainCostIf(func(e, slot int) int { return map[bool]int{true: to, false: slot}[e == exam] }) - now
			if got := int64(d.MoveDelta(exam, to)); d.InDomain(exam, to) && got != want {
				t.Fatalf("exam %d to slot %d changes the cost by %d, want %d", exam, to, got, want)
			}
		}
		t.checkChainDeltas(now)

		var mu Mu
		mu.Load(d)
		order := slices.Clone(mu.Order())
		costs := make([]int64, t.Slots)
		got := mu.Reprice(costs, order, 0, t.Slots-1)
		a, b := t.rng.Pair(t.Slots)
		slices.Reverse(order[min(a, b) : max(a, b)+1])
		got += mu.Reprice(costs, order, min(a, b), max(a, b))
		if want := t.plainCostIf(func(_, slot int) int { return slices.Index(order, int16(slot)) }); mu.KeepsRules(order) && got != want {
			t.Fatalf("the order %v costs %d, want %d", order, got, want)
		}
	}))
}

func (t trial) checkChainDeltas(now int64) {
	d := t.draft
	a, b := t.rng.Pair(t.Slots)
	for _, chain := range d.Chains(a, b) {
		allowed := true
		want := t.plainCostIf(func(exam, slot int) int {
			if !slices.Contains(d.examsOf(chain), int32(exam)) {
				return slot
			}
			allowed = allowed && d.InDomain(exam, a+b-slot)
			return a + b - slot
		}) - now
		if allowed && int64(chain.Delta) != want {
			t.Fatalf("the chain %v changes the cost by %d, want %d", d.examsOf(chain), chain.Delta, want)
		}
	}
}

func TestEveryMoveKeepsTheRulesAndItsLimit(t *testing.T) {
	moves := map[string]func(t trial, limit int32){
		"kick":       func(t trial, limit int32) { attempt{t.exam(), limit, t.rng.Below(Draws)}.try(t.draft, t.rng) },
		"trade days": func(t trial, limit int32) { t.draft.TradeDays(t.exam(), t.rng.Below(t.Slots), limit, t.rng) },
		"change room": func(t trial, limit int32) {
			if t.draft.HasRooms() {
				t.draft.ChangeRoom(t.exam(), limit, t.rng)
			}
		},
		"flip": func(t trial, limit int32) {
			a, b := t.rng.Pair(t.Slots)
			chains := t.draft.Chains(a, b)
			if i := slices.IndexFunc(chains, func(c Chain) bool { return c.Delta < limit }); i >= 0 && t.draft.HasRules() {
				t.draft.FlipWithinRules(chains, i, a, b, limit, t.rng)
			}
		},
	}
	made := map[string]int{}
	onEachTrial(t, 70, func(t trial) {
		for range 12 {
			for _, name := range []string{"kick", "trade days", "change room", "flip"} {
				before, limit := t.draft.Solution(), t.limit()
				moves[name](t, limit)
				if reflect.DeepEqual(before, t.draft.Solution()) {
					continue
				}
				made[name]++
				if change := t.judge().Cost - before.Cost; change >= int64(limit) {
					t.Fatalf("%s changed the cost by %d, with a limit of %d", name, change, limit)
				}
			}
		}
	})
	for name := range moves {
		if made[name] < 50*len(paths()) {
			t.Errorf("%s was made only %d times, which proves little", name, made[name])
		}
	}
}

func TestAnOrderOfTheSlotsIsRefusedOnlyIfItBreaksARule(t *testing.T) {
	verdicts := map[bool]int{}
	onEachTrial(t, 70, func(t trial) {
		for range 4 {
			var mu Mu
			mu.Load(t.draft)
			order := slices.Clone(mu.Order())
			a, b := t.rng.Pair(t.Slots)
			order[a], order[b] = order[b], order[a]
			traded := t.draft.Solution().Timetable
			for exam, slot := range traded.Slots {
				if slot != model.Unplaced {
					traded.Slots[exam] = order[slot]
				}
			}
			_, err := t.JudgeChromosome(traded)
			keeps := mu.KeepsRules(order) && t.draft.MayReorder(order, math.MaxInt64)
			// While exams are absent, the draft also keeps the slots free that their rules will need.
			if keeps && err != nil || !keeps && err == nil && traded.Slots.Whole() {
				t.Fatalf("trading slots %d and %d keeps the rules: %t, but the judge says %v", a, b, keeps, err)
			}
			verdicts[keeps]++
			if keeps {
				t.draft.Reorder(order)
				if got := t.judge(); !reflect.DeepEqual(got.Timetable, traded) {
					t.Fatalf("trading slots %d and %d gives %v, want %v", a, b, got, traded)
				}
			}
		}
	})
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("the verdicts %v prove little", verdicts)
	}
}

// Prices beyond dearestKey rank alike, and must still be booked exactly.
func TestTheDearestPricesAreExact(t *testing.T) {
	rng := random.New(1)
	c := modeltest.New(t, &rng, 30, 9, 200, 4)
	c.Rules = &model.Rules{Costs: &cost.Terms{PeriodSpread: cost.PeriodSpread{Slots: 6, Weight: cost.MaxWeight}}}
	if err := c.Check(); err != nil {
		t.Fatal(err)
	}
	onEachPath(t, c, &rng, func(t *testing.T, draft *Draft, rng *random.Stream) {
		before := draft.Cost()
		for range 500 {
			attempt{rng.Below(c.Exams()), 1 << 22, rng.Below(Draws)}.try(draft, rng)
		}
		if got := (trial{t, c, draft, rng}).judge(); got.Cost >= before {
			t.Errorf("the cost went from %d to %d", before, got.Cost)
		}
	})
}

// The kernels list the exams of a long chain in different orders, which must not decide their rooms.
func TestLongChainsGetTheSameRoomsOnEveryPath(t *testing.T) {
	rng := random.New(1)
	c := modeltest.New(t, &rng, 150, 4, 120, 3)
	c.Rules = &model.Rules{Rooms: slices.Repeat([]model.Room{{Seats: 12}}, 20)}
	var first model.Solution
	onEachPath(t, c, &rng, func(t *testing.T, draft *Draft, rng *random.Stream) {
		for range 200 {
			a, b := rng.Pair(c.Slots)
			chains := draft.Chains(a, b)
			for i := range chains {
				if rng.Chance(0.5) {
					draft.FlipWithinRules(chains, i, a, b, 1<<20, rng)
				}
			}
		}
		if last := (trial{t, c, draft, rng}).judge(); !first.Found() {
			first = last
		} else if !reflect.DeepEqual(last, first) {
			t.Errorf("the timetable differs from that of %s", paths()[0].name)
		}
	})
}

func TestTheRulesLetAnExamMoveExactlyIfTheJudgeDoes(t *testing.T) {
	verdicts := map[bool]int{}
	modeltest.EachOffice(t, 140, onEveryPath(func(t trial) {
		d := t.draft
		for range 20 {
			exam, slot, moved := t.exam(), t.rng.Below(t.Slots), d.Solution().Timetable
			if d.HasRooms() || !moved.Slots.Whole() || slot == int(d.slot[exam]) || d.Shared(exam, slot) != 0 {
				continue
			}
			for i, own := range d.order {
				if d.Leader(i) == exam {
					moved.Slots[own] = int16(slot)
				}
			}
			_, err := t.Judge(moved)
			if keeps := d.KeepsRules(exam, slot); keeps != (err == nil) {
				t.Fatalf("exam %d may go to slot %d: %t, but the judge says %v", exam, slot, keeps, err)
			} else if keeps {
				d.Move(exam, slot)
				t.judge()
			}
			verdicts[err == nil]++
		}
	}))
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("the verdicts %v prove little", verdicts)
	}
}
