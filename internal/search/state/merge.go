package state

import (
	"math"

	"github.com/atoll-solver/atoll/internal/model"
)

// Several workers can improve one timetable, each in its own draft, if their changes
// are merged now and then. The timetables in this file are whole, valid, and in the draft's order.

// CanMerge reports whether changes to a problem's timetables can be merged. With limited seats,
// most moves depend on others by more than a clash, and a merge would lose them.
func (r *Reduced) CanMerge() bool {
	for exam := range r.Exams() {
		// Halfway through a move, a slot has old exams and new ones, so σ may count a student twice.
		if r.Size(exam) > model.MaxExamSize/2 {
			return false
		}
	}
	return r.reduction == nil || len(r.Rules.Seats) == 0 && len(r.Rooms()) == 0
}

// Adopt makes a timetable the draft's own, with as many exams present as it has.
// It is faster than Load if the draft has much the same one already.
func (d *Draft) Adopt(slots model.Assignment) {
	if len(slots) != len(d.slot) || !d.slot.Whole() {
		d.Reset(len(slots))
		d.Load(slots)
		return
	}
	move := d.proposed
	for exam, slot := range slots {
		if from := d.slot[exam]; from != slot {
			move = append(move, shift{int32(exam), from, slot})
		}
	}
	d.makeShifts(move)
}

// Merge makes the changes by which another worker got from one timetable to another, beside those
// that the draft has made to the first. Where the two are at odds, the earlier exam has its way.
// A change is dropped if it would break a rule, or add more than tolerated to the cost.
func (d *Draft) Merge(before, after model.Assignment, tolerated int64) {
	for exam, slot := range after {
		if slot == before[exam] || d.slot[exam] != before[exam] {
			continue
		}
		if move, found := d.wayFor(int32(exam), after); found && (d.rules == nil || d.shiftsKeepRules(move)) {
			d.makeIfTolerated(move, tolerated)
		}
	}
}

// makeIfTolerated makes a move, and takes it back if it has added too much to the cost.
func (d *Draft) makeIfTolerated(move []shift, tolerated int64) {
	before := d.Cost()
	d.makeShifts(move)
	if d.Cost()-before > tolerated {
		for i, s := range move {
			move[i] = shift{s.exam, s.to, s.from}
		}
		d.makeShifts(move)
	}
}

// wayFor returns a move that gives an exam its slot in another timetable. The exams in its way
// take their slots in that one too, and so on, which can leave no clash. It fails if one of
// them is an earlier exam than the first.
func (d *Draft) wayFor(first int32, other model.Assignment) (move []shift, found bool) {
	move = d.proposed
	move = append(move, shift{first, d.slot[first], other[first]})
	for i := 0; i < len(move); i++ {
		for exam := range d.neighboursIn(int(move[i].exam), move[i].to) {
			if exam < first || len(move) == longestMerged {
				return nil, false
			}
			if !includes(move, exam) {
				move = append(move, shift{exam, d.slot[exam], other[exam]})
			}
		}
	}
	return move, true
}

// longestMerged bounds the exams of one change, and with them the time that a merge takes.
const longestMerged = 128

// makeShifts makes a move that causes no clash and keeps the rules, and works out its price.
// It leaves the rooms to its caller.
func (d *Draft) makeShifts(move []shift) {
	if d.hasSoft {
		d.softCost += d.softDelta(move, math.MaxInt64)
	}
	for _, s := range move {
		d.exchangeAt([]int32{s.exam}, int(s.from), int(s.to), int64(d.MoveDelta(int(s.exam), int(s.to))))
	}
}
