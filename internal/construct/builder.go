// Package construct builds first timetables, and repairs partial ones.
package construct

import (
	"math"

	"github.com/atoll-solver/atoll/internal/problem"
	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/timetable"
)

// An exam's key in the queue ranks it by its free slots, then by its degree,
// which noise blurs so that no two timetables come out alike.
const (
	freeSlotWeight = 1 << 32
	degreeWeight   = 8
	degreeNoise    = 64
)

// Builder fills a table by saturation degree: the exam with the fewest free
// slots goes next. One with none ejects the exams of some slot, sparing those
// that have been ejected most.
type Builder struct {
	table   *timetable.Table
	problem problem.Problem
	waiting queue
	ejected []int32 // how often each exam has been
	toll    []int64 // what it takes to clear each slot
	moves   int64
}

// NewBuilder returns a builder that works in t.
func NewBuilder(t *timetable.Table) *Builder {
	p := t.Problem()
	return &Builder{
		table:   t,
		problem: p,
		waiting: newQueue(p.Exams()),
		ejected: make([]int32, p.Exams()),
		toll:    make([]int64, p.Slots),
	}
}

// Table returns the table that the builder works in.
func (b *Builder) Table() *timetable.Table { return b.table }

// Moves returns the builder's work so far: one move for each slot that it
// weighed for an exam.
func (b *Builder) Moves() int64 { return b.moves }

// Complete gives a slot to each exam of the table that has none. It reports
// false, and leaves the table partial, if giveUp says so first. It asks that
// before each ejection, with the number so far.
func (b *Builder) Complete(rng *random.Stream, fit Fit, giveUp func(ejections int) bool) bool {
	clear(b.ejected)
	b.waiting.reset()
	for exam, slot := range b.table.Assignment() {
		if slot == problem.Unplaced {
			b.enqueue(exam, rng)
		}
	}
	for ejections := 0; !b.waiting.empty(); {
		exam := b.waiting.pop()
		b.moves += int64(b.problem.Slots)
		slot, free := b.freeSlot(exam, rng, fit)
		if !free {
			if giveUp(ejections) {
				return false
			}
			ejections++
			slot = b.cheapestToClear(exam, rng)
			b.eject(exam, slot, rng)
		}
		b.table.Place(exam, slot)
		for _, n := range b.problem.Neighbours(exam) {
			if b.unplaced(n.Exam) && b.table.Shared(int(n.Exam), slot) == int(n.Students) {
				b.waiting.adjust(int(n.Exam), -freeSlotWeight)
			}
		}
	}
	return true
}

// Keep empties the table and places the exams as slots has them, but for those
// that lie out of range or clash with one already placed.
func (b *Builder) Keep(slots problem.Assignment) {
	b.table.Clear()
	for exam, slot := range slots {
		if slot >= 0 && int(slot) < b.problem.Slots && b.table.Shared(exam, int(slot)) == 0 {
			b.table.Place(exam, int(slot))
		}
	}
	b.moves += int64(len(slots))
}

func (b *Builder) unplaced(exam int32) bool {
	return b.table.Assignment()[exam] == problem.Unplaced
}

func (b *Builder) countFree(exam int) (free int) {
	for slot := range b.problem.Slots {
		if b.table.Shared(exam, slot) == 0 {
			free++
		}
	}
	return free
}

func (b *Builder) enqueue(exam int, rng *random.Stream) {
	urgency := b.problem.Degree(exam)*degreeWeight + rng.Below(degreeNoise)
	b.waiting.push(exam, int64(b.countFree(exam))*freeSlotWeight-int64(urgency))
}

func (b *Builder) freeSlot(exam int, rng *random.Stream, fit Fit) (slot int, found bool) {
	return fit.Among(b.table, exam, 0, b.problem.Slots, rng)
}

func (b *Builder) cheapestToClear(exam int, rng *random.Stream) (cheapest int) {
	const noise = 256 // breaks ties only
	slots, tolls, ejected := b.table.Assignment(), b.toll, b.ejected
	clear(tolls)
	for _, n := range b.problem.Neighbours(exam) {
		if slot := slots[n.Exam]; slot != problem.Unplaced {
			tolls[slot] += noise * int64(1+ejected[n.Exam])
		}
	}
	lowest := int64(math.MaxInt64)
	for slot, toll := range tolls {
		if toll += int64(rng.Below(noise)); toll < lowest {
			lowest, cheapest = toll, slot
		}
	}
	return cheapest
}

// eject queues again the exams that keep exam, which is not queued, out of slot.
func (b *Builder) eject(exam, slot int, rng *random.Stream) {
	for _, n := range b.problem.Neighbours(exam) {
		occupant := int(n.Exam)
		if int(b.table.Assignment()[occupant]) != slot {
			continue
		}
		b.table.Remove(occupant)
		for _, m := range b.problem.Neighbours(occupant) {
			if int(m.Exam) != exam && b.unplaced(m.Exam) && b.table.Shared(int(m.Exam), slot) == 0 {
				b.waiting.adjust(int(m.Exam), freeSlotWeight)
			}
		}
		b.ejected[occupant]++
		b.enqueue(occupant, rng)
	}
}
