package rooms

import (
	"math"
	"slices"
	"testing"

	"github.com/atoll-solver/atoll/internal/model/modeltest"
	"github.com/atoll-solver/atoll/internal/random"
)

// plainOpening returns the most seats that an exam could have in a room of a slot that is
// not dear, without mixing durations.
func plainOpening(p *Plan, exam int32, slot int) (most int32) {
	e := &p.exams[exam]
	for room, price := range p.price {
		if durations := p.durations[slot*p.stride+room]; price <= p.usualPrice && (durations == 0 || durations&e.duration != 0) {
			most = max(most, p.seatsFor(exam, slot, room))
		}
	}
	return most
}

func TestOpeningsAreThePlainOnes(t *testing.T) {
	fits := map[bool]int{}
	eachPlan(t, func(t *testing.T, c modeltest.Case, p *Plan, rng *random.Stream) {
		for range 12 {
			moved := int32(rng.Below(c.Exams()))
			p.Begin()
			p.Vacate(moved)
			if !p.FindRooms(moved, rng.Below(c.Slots), math.MaxInt64, rng) || rng.Chance(0.3) {
				p.Undo()
			}
			p.Relocate(int32(rng.Below(c.Exams())), 3000, rng)
			p.Survey()
			for exam := range int32(c.Exams()) {
				o, found := p.Openings(exam)
				for slot := 0; found && slot < c.Slots; slot++ {
					if want := plainOpening(p, exam, slot); o.Seats[slot] != want {
						t.Fatalf("exam %d has an opening of %d in slot %d, want %d", exam, o.Seats[slot], slot, want)
					}
					fits[o.Seats[slot] >= o.Need]++
				}
			}
		}
	})
	if fits[true] < 1000 || fits[false] < 1000 {
		t.Errorf("the openings %v prove little", fits)
	}
}

func TestVictimsLeaveARoomForTheExam(t *testing.T) {
	victims := map[int]int{}
	eachPlan(t, func(t *testing.T, c modeltest.Case, p *Plan, rng *random.Stream) {
		for range 20 {
			exam, slot := int32(rng.Below(c.Exams())), rng.Below(c.Slots)
			if _, found := p.Openings(exam); !found || slot == int(c.Valid[exam]) || p.closures || p.mostRooms > 1 {
				continue
			}
			list := p.AppendVictims(nil, exam, slot, rng)
			if slices.ContainsFunc(list, func(victim int32) bool { return int(c.Valid[victim]) != slot }) {
				t.Fatalf("the victims %v are not all in slot %d", list, slot)
			}
			p.Begin()
			for _, victim := range list {
				p.Vacate(victim)
			}
			if p.cheapestRoom(exam, slot) == none {
				t.Fatalf("exam %d has no room in slot %d without %v", exam, slot, list)
			}
			p.Undo()
			victims[min(len(list), 2)]++
		}
	})
	if victims[1] < 100 || victims[2] < 10 {
		t.Errorf("the numbers of victims %v prove little", victims)
	}
}

func TestARoomIsDearIfHalfTheSeatsCostLess(t *testing.T) {
	for want, seats := range map[int32][]int32{0: {50, 30, 20}, 5: {49, 30, 21}, 9: {10, 10, 21}} {
		l := Layout{seats: seats, price: []int32{0, 5, 9}, all: []int16{2, 0, 1}}
		if got := l.medianPrice(); got != want {
			t.Errorf("rooms of %v seats have the usual price %d, want %d", seats, got, want)
		}
	}
}
