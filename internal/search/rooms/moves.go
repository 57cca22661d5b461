package rooms

import "github.com/atoll-solver/atoll/internal/random"

// FindRooms gives an exam that has none the cheapest room of a slot. If it fits into none,
// others make way for it, or else it is split over the free seats. The plan's cost is
// to stay below a bound, which the caller checks. After a failure the change must be undone.
func (p *Plan) FindRooms(exam int32, slot int, bound int64, rng *random.Stream) bool {
	if room := p.cheapestRoom(exam, slot); room != none {
		p.book(exam, slot, room)
		return true
	}
	e, before, start := &p.exams[exam], p.cost, len(p.journal)
	if p.mostRooms == 1 {
		return len(p.seats) > 1 && p.makeWay(exam, slot, bound, rng)
	}
	// An exam that is split in any case leaves the others in peace in half its tries.
	if (len(p.wholeIn(e)) > 0 || rng.Uint64()&1 == 0) && p.makeWay(exam, slot, bound, rng) && p.cost < bound {
		return true
	}
	p.undoTo(start)
	return before+int64(p.splitPrice) < bound && p.bookShares(exam, slot, p.freeSplit(exam, slot))
}

// makeWay squeezes an exam into a random room that is large enough or, if none is, into its ideal split.
func (p *Plan) makeWay(exam int32, slot int, bound int64, rng *random.Stream) bool {
	if rooms := p.wholeIn(&p.exams[exam]); len(rooms) > 0 {
		return p.squeeze(exam, slot, []share{p.whole(exam, int(rooms[rng.Below(len(rooms))]))}, false, bound, rng)
	}
	return p.squeeze(exam, slot, p.idealSplit(exam, slot), false, bound, rng)
}

// Relocate offers an exam a random other room of its slot, whose occupants make
// way if they must. It keeps the result if the cost changes by less than limit.
// An exam that is too large for any room is offered its ideal split.
func (p *Plan) Relocate(exam int32, limit int32, rng *random.Stream) {
	e, at, bound := &p.exams[exam], &p.parts[exam], p.cost+int64(limit)
	slot, emptied := int(at.slot), false
	var shares []share
	if len(p.wholeIn(e)) == 0 {
		shares = p.idealSplit(exam, slot)
	} else {
		room := int(p.wholeIn(e)[rng.Below(len(p.wholeIn(e)))])
		// A room that is too dear is still worth a try if its occupants must leave it, and so pay less.
		if room == int(at.room) && at.further == none || p.priceOf(e, room)-int64(e.lowestPrice)-p.Saving(exam) >= int64(limit) && p.fits(exam, slot, room) {
			return
		}
		// If the exam would mix durations, half the tries have all the occupants leave.
		shares, emptied = []share{p.whole(exam, room)}, p.durations[slot*p.stride+room]&e.duration == 0 && rng.Uint64()&1 == 0
	}
	p.Begin()
	p.Vacate(exam)
	if !p.squeeze(exam, slot, shares, emptied, bound, rng) || p.cost >= bound {
		p.Undo()
	}
}

// squeeze puts an exam into rooms that are large enough for its shares. Random occupants
// leave until it fits, or all do if the rooms are to be emptied. They then take the cheapest
// rooms of the slot, largest exam first. It reports whether all found some. It splits
// none of them if that would take the plan's cost to a bound.
func (p *Plan) squeeze(exam int32, slot int, shares []share, emptied bool, bound int64, rng *random.Stream) bool {
	evicted := p.evicted[:0]
	for _, s := range shares {
		cell, out := slot*p.stride+int(s.room), len(evicted)
		if p.vacant[cell] == none {
			return false
		}
		evicted = p.appendOccupants(evicted, cell)
		for ; out < len(evicted) && (emptied || p.seatsFor(exam, slot, int(s.room)) < int32(s.students)); out++ {
			i := out + rng.Below(len(evicted)-out)
			evicted[out], evicted[i] = evicted[i], evicted[out]
			p.Vacate(evicted[out])
		}
		evicted = evicted[:out]
		p.bookShare(exam, slot, s)
	}
	p.SortByNeed(evicted)
	for _, other := range evicted {
		if room := p.cheapestRoom(other, slot); room != none {
			p.book(other, slot, room)
		} else if p.cost+int64(p.splitPrice) >= bound || !p.bookShares(other, slot, p.freeSplit(other, slot)) {
			return false
		}
	}
	return len(shares) > 0
}

// SortByNeed puts a short list of exams into the order in which they should get their rooms:
// those that are confined to some first, and then the largest. Equals go by their numbers,
// because the kernels may list the exams of a move in different orders.
func (l *Layout) SortByNeed(exams []int32) {
	key := func(exam int32) int64 {
		need := int64(l.exams[exam].size)
		if l.exams[exam].confined {
			need += 1 << 16
		}
		return int64(exam) - need<<32
	}
	for i := 1; i < len(exams); i++ {
		for j := i; j > 0 && key(exams[j]) < key(exams[j-1]); j-- {
			exams[j-1], exams[j] = exams[j], exams[j-1]
		}
	}
}
