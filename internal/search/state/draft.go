package state

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/search/rooms"
)

// Draft is one worker's timetable, whole or partial, and never with a clash.
// Pricing and making moves allocates nothing.
type Draft struct {
	Layout

	// sigma holds σ (equation 3): for each exam a row with the students that it
	// shares with each slot. Row 0 starts at index Reach, so the window of a
	// cell starts at the cell's plain index. Reach zeros follow each row.
	sigma   []int16
	slot    model.Assignment
	members []uint64 // a set of exams for each slot
	cost    int64    // without the rooms and softCost

	priceTable []int32     // see priceRow; nil for Carter's cost
	rooms      *rooms.Plan // nil without rooms

	// The exams that are present are the first len(slot). All others are ignored.
	allSlots model.Assignment // slot, followed by Unplaced for each absent exam
	ends     []int32          // for each present exam, where its edges to present exams end
	span     int              // the words of an examSet that the present exams take up

	seatsLeft  []int32 // in each slot, if there is a limit or a price table
	noOpenings []int32 // a row of zeros, for an exam that needs none
	proposed   []shift

	softCost  int64   // what the rules of soft.go charge
	arriving  []bool  // of each slot: whether the move that is being tried sends an exam there
	nearSlots []int16 // scratch space of overloads

	// Scratch space and results of the kernels.
	unseen     []uint64           // two sets: the exams of each slot not yet in a chain
	reached    [denseWords]uint64 //nolint:unused // Only the assembly uses it.
	frontier   [denseWords]uint64 //nolint:unused // Likewise.
	chainExams []int32
	chains     []Chain
	prices     []uint16 // the rough prices of the last row that the assembly priced, and scratch space
	blocked    []Kick   // those of a batch whose slots have clashes
	victimRows []int16  // laid out like sigma, with a row for each of blocked
	kicked     [maxKicked]shift
	clashes    [maxKicked + 1]int32

	rowChange, trialRow []int32 // see shiftRowsGo and redirect
	moving              []int32 // the exams that need rooms in a move
	target              []int16 // the slot that each exam of a move goes to
	slotScratch         []int16 // two rows, for Reorder
}

// NewDraft returns an empty draft, in which all exams are present.
func NewDraft(l *Layout) *Draft {
	exams := l.problem.Exams()
	d := &Draft{
		Layout: *l,
		// The kernels read up to a vector and a window beyond a row.
		sigma:      isolated[int16](model.Reach + exams*l.rowCells + 64),
		allSlots:   isolated[int16](exams),
		ends:       isolated[int32](exams),
		members:    isolated[uint64](l.slots * l.words),
		unseen:     isolated[uint64](2 * l.words),
		chainExams: isolated[int32](exams),
		chains:     isolated[Chain](exams),
		prices:     isolated[uint16](2 << slotBits),
		blocked:    isolated[Kick](KicksAtOnce),
		victimRows: isolated[int16](model.Reach + KicksAtOnce*l.rowCells + 64),

		proposed:    isolated[shift](exams)[:0],
		slotScratch: isolated[int16](2 * l.slots),
	}
	if l.rules != nil {
		d.target = isolated[int16](exams)
		d.noOpenings = isolated[int32](l.stride)
		d.arriving, d.nearSlots = isolated[bool](l.slots), isolated[int16](l.slots)
		if len(l.problem.Rules.Seats) > 0 || l.ownPrices != nil {
			d.seatsLeft = isolated[int32](l.stride)
		}
	}
	if l.ownPrices != nil {
		d.priceTable, d.rowChange, d.trialRow = isolated[int32](exams*l.stride), isolated[int32](l.stride), isolated[int32](l.stride)
	}
	if l.roomLayout != nil {
		d.rooms, d.moving = rooms.NewPlan(l.roomLayout), isolated[int32](exams)
	}
	d.Reset(exams)
	return d
}

// Reset empties the draft, and makes only the first so many exams present. That
// must be one at least, and all those that are Ordered: a rule of order between two
// exams may run through a third.
func (d *Draft) Reset(present int) {
	if present != len(d.slot) {
		d.slot, d.span = d.allSlots[:present], wordsFor(present)
		for exam := range present {
			within, _ := slices.BinarySearch(d.edges[d.first[exam]:d.first[exam+1]], edge(present)<<sharedBits)
			d.ends[exam] = d.first[exam] + int32(within)
		}
	}
	d.Clear()
}

// isolated allocates a slice that shares no cache line with another worker's.
func isolated[T any](n int) []T {
	const margin = 64
	return make([]T, margin+n+margin)[margin : margin+n : margin+n]
}

// Problem returns the problem as the draft has it. Exams that must be together
// are merged in it: their Leader has the students of them all.
func (d *Draft) Problem() model.Problem { return d.problem }

// Cost returns the raw cost among the exams that have a slot.
func (d *Draft) Cost() int64 {
	if d.rooms != nil {
		return d.cost + d.softCost + d.rooms.Cost()
	}
	return d.cost + d.softCost
}

// Assignment returns the slots of the exams that are present. It is the draft's
// own slice, which changes with each move; Solution makes a copy to keep.
func (d *Draft) Assignment() model.Assignment { return d.slot }

// Neighbours returns an exam's neighbours that are present.
func (d *Draft) Neighbours(exam int) []model.Neighbour {
	return d.problem.Neighbours(exam)[:d.ends[exam]-d.first[exam]]
}

// Shared returns σ: the students that an exam shares with a slot's exams.
// The exam has no clash there if that is zero.
func (d *Draft) Shared(exam, slot int) int { return int(d.sigma[model.Reach+exam*d.rowCells+slot]) }

// Members yields the exams of a slot, in rising order. Each may leave the slot
// once it has been yielded.
func (d *Draft) Members(slot int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for word, set := range d.memberSet(slot) {
			for ; set != 0; set &= set - 1 {
				if !yield(word*64 + bits.TrailingZeros64(set)) {
					return
				}
			}
		}
	}
}

// Price returns what an exam costs in a slot, against all others (equation 5).
// That leaves out its rooms.
func (d *Draft) Price(exam, slot int) int32 {
	if d.priceTable != nil {
		return d.priceTable[exam*d.stride+slot]
	}
	return d.priceByWindows(d.windowsOf(int32(exam)), slot)
}

// Clear takes every exam out of its slot.
func (d *Draft) Clear() {
	clear(d.sigma[:model.Reach+len(d.slot)*d.rowCells])
	clear(d.members)
	for e := range d.allSlots {
		d.allSlots[e] = model.Unplaced
	}
	copy(d.priceTable[:min(len(d.priceTable), len(d.slot)*d.stride)], d.ownPrices)
	if d.rooms != nil {
		d.rooms.Clear()
	}
	d.cost, d.softCost = 0, 0
	d.countSeats()
}

// Load replaces the timetable by one that is valid with the preferred rooms.
func (d *Draft) Load(slots model.Assignment) {
	if d.priceTable != nil || d.rooms != nil {
		d.Clear()
		for exam, slot := range slots {
			d.Place(exam, int(slot))
		}
		return
	}
	// Without a price table or rooms, one pass over the edges is enough.
	clear(d.sigma[:model.Reach+len(d.slot)*d.rowCells])
	clear(d.members)
	copy(d.slot, slots)
	var twice int64
	for e, slot := range d.slot {
		row := d.row(e)
		for _, edge := range d.edgesOf(e) {
			row[slots[edge.exam()]] += edge.shared()
		}
		d.memberSet(int(slot)).toggle(e)
		twice += int64(d.Price(e, int(slot)))
	}
	d.cost = twice / 2
	d.countSeats()
}

// Place puts an unplaced exam into a slot that is free for it.
func (d *Draft) Place(exam, slot int) {
	d.count(exam, slot, 1)
	d.moveSeats(int32(exam), model.Unplaced, int16(slot))
	d.slot[exam] = int16(slot)
	if d.rooms != nil {
		d.placeInRooms(exam, slot)
	}
}

// Remove takes an exam out of its slot.
func (d *Draft) Remove(exam int) {
	d.count(exam, int(d.slot[exam]), -1)
	d.moveSeats(int32(exam), d.slot[exam], model.Unplaced)
	d.slot[exam] = model.Unplaced
	if d.rooms != nil {
		d.rooms.Begin()
		d.vacate(int32(exam))
	}
}

// count adds an exam's students to σ and its price to the cost or, with a sign
// of -1, takes them away.
func (d *Draft) count(exam, slot int, sign int16) {
	column, stride := d.sigma[model.Reach+slot:], d.rowCells
	for _, edge := range d.edgesOf(exam) {
		column[edge.exam()*stride] += sign * edge.shared()
	}
	d.memberSet(slot).toggle(exam)
	if d.hasSoft {
		d.softCost += int64(sign) * d.softPrice(int32(exam), int16(slot))
	}
	switch {
	case d.priceTable == nil:
		d.cost += int64(sign) * int64(d.Price(exam, slot))
	case sign > 0:
		d.reprice(exam, model.Unplaced, slot)
	default:
		d.reprice(exam, slot, model.Unplaced)
	}
}

// exchangeAt sends each exam to the other of two slots, which changes the cost by
// delta. It leaves the rooms to its caller. With a price table it works out delta itself.
func (d *Draft) exchangeAt(exams []int32, a, b int, delta int64) {
	if d.priceTable == nil {
		d.cost += delta
	}
	if d.seatsLeft != nil {
		for _, exam := range exams {
			from := d.slot[exam]
			d.moveSeats(exam, from, int16(a+b)-from)
			if d.priceTable != nil {
				d.reprice(int(exam), int(from), a+b-int(from))
			}
		}
	}
	d.exchange(exams, a, b)
}

// exchangeGo sends each exam from slot a to slot b or from b to a. It leaves
// the cost to its caller, who has priced the move already.
func (d *Draft) exchangeGo(exams []int32, a, b int) {
	sigma, stride := d.sigma[model.Reach:], d.rowCells
	for _, exam := range exams {
		from := int(d.slot[exam])
		to := a + b - from
		for _, edge := range d.edgesOf(int(exam)) {
			row := edge.exam() * stride
			sigma[row+from] -= edge.shared()
			sigma[row+to] += edge.shared()
		}
		d.memberSet(a).toggle(int(exam))
		d.memberSet(b).toggle(int(exam))
		d.slot[exam] = int16(to)
	}
}

func (d *Draft) row(exam int) []int16 { return d.sigma[model.Reach+exam*d.rowCells:][:d.slots] }

func (d *Draft) edgesOf(exam int) []edge { return d.edges[d.first[exam]:d.ends[exam]] }

func (d *Draft) memberSet(slot int) examSet { return d.members[slot*d.words:][:d.span] }
