package rooms

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/model/cost"
	"github.com/atoll-solver/atoll/internal/model/rule"
)

// exam is what a plan needs to know about an exam. It is kept small, for the processor's cache.
type exam struct {
	size        int32
	duration    uint32 // one bit, which stands for its minutes unless it is rareDuration
	lowestPrice int32  // if it had the slot to itself
	minutes     int16
	rooms       int16 // how many rooms are large enough for it; they are the first ones
	openings    int8  // the row of them that holds for it
	alone       bool
	confined    bool      // whether some rooms are barred to it
	own         *ownRooms // nil unless a rule chooses rooms for it
}

// ownRooms is what the rules on an exam's choice of rooms come to.
type ownRooms struct {
	surcharges []int32 // what it pays on top of each room's price, or barred
	wholeIn    []int16
}

// wholeIn returns the rooms that are large enough for an exam, and not barred to it.
func (l *Layout) wholeIn(e *exam) []int16 {
	if e.own != nil {
		return e.own.wholeIn
	}
	return l.all[:e.rooms]
}

// barred is the surcharge of a room that an exam must not have.
const barred = -1

// priceOf returns what an exam pays for a room, its neighbours there aside.
func (l *Layout) priceOf(e *exam, room int) int64 {
	if e.own == nil {
		return int64(l.price[room])
	}
	return int64(l.price[room]) + int64(e.own.surcharges[room])
}

func (e *exam) mayHave(room int) bool { return !e.confined || e.own.surcharges[room] != barred }

// rareDuration is the one bit for all durations but the 31 shortest.
const rareDuration = 1 << 31

func (l *Layout) describeExams(p model.Problem, c rule.Constraints, prices cost.Prices) {
	lengths := slices.Compact(slices.Sorted(slices.Values(p.Rules.Minutes)))
	l.exams = make([]exam, p.Exams())
	for i := range l.exams {
		e := &l.exams[i]
		e.size, e.duration = int32(p.Size(i)), 1
		if l.mixing > 0 {
			e.minutes = int16(p.Rules.Minutes[i])
			length, _ := slices.BinarySearch(lengths, p.Rules.Minutes[i])
			e.duration = 1 << min(length, 31)
		}
	}
	for _, own := range c.OwnRooms {
		l.exams[own.Exam].alone = true
	}
	for _, soft := range prices.Soft {
		for _, choice := range soft.RoomChoices {
			l.chargeOtherRooms(choice, func(surcharge int32) int32 { return surcharge + soft.Weight })
		}
	}
	for _, choice := range c.RoomChoices {
		l.chargeOtherRooms(choice, func(int32) int32 { return barred })
		l.exams[choice.Exam].confined = true
	}
	l.listRoomsOfExams()
}

// chargeOtherRooms changes an exam's surcharge for each room that it has not chosen.
func (l *Layout) chargeOtherRooms(choice rule.RoomChoice, change func(surcharge int32) int32) {
	e := &l.exams[choice.Exam]
	if e.own == nil {
		e.own = &ownRooms{surcharges: make([]int32, len(l.seats))}
	}
	before := slices.Clone(e.own.surcharges)
	for room, surcharge := range before {
		e.own.surcharges[room] = change(surcharge)
	}
	for _, room := range choice.Rooms {
		e.own.surcharges[l.number[room]] = before[l.number[room]]
	}
}

// listRoomsOfExams finds the rooms that could hold each exam, and the least that it could pay.
func (l *Layout) listRoomsOfExams() {
	scratch := newSplitter(l)
	for i := range l.exams {
		e := &l.exams[i]
		largeEnough, _ := slices.BinarySearchFunc(l.seats, e.size-1, func(seats, tooFew int32) int { return cmp.Compare(tooFew, seats) })
		e.rooms = int16(largeEnough)
		if e.own != nil {
			e.own.wholeIn = slices.DeleteFunc(slices.Clone(l.all[:e.rooms]), func(room int16) bool { return !e.mayHave(int(room)) })
		}
		lowest := int64(math.MaxInt32)
		for _, room := range l.wholeIn(e) {
			lowest = min(lowest, l.priceOf(e, int(room)))
		}
		if len(l.wholeIn(e)) == 0 {
			_, split := scratch.cheapest(e, l.seats, scratch.allEmpty)
			lowest = min(lowest, split)
		}
		e.lowestPrice = int32(lowest)
	}
}
