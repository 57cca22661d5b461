package rooms

// part is one of an exam's rooms. It is linked into the list of its cell, and to the exam's other parts.
type part struct {
	share
	slot           int16
	minutes        int16 // its exam's, kept here so that a walk through a cell reads parts alone
	price          int32 // what it pays for its room, and for being a further one
	exam           int32
	next, previous int32 // in the cell
	further        int32 // after an exam's first part come its others, the latest first
}

// firstPart returns an exam's first part, or none if it has no room.
func (p *Plan) firstPart(exam int32) int32 {
	if p.parts[exam].slot == none {
		return none
	}
	return exam
}

// appendOccupants appends the exams that have a part in a cell.
func (p *Plan) appendOccupants(list []int32, cell int) []int32 {
	for i := p.first[cell]; i != none; i = p.parts[i].next {
		list = append(list, p.parts[i].exam)
	}
	return list
}

// taken returns the seats that a part takes. That of an exam which must be alone takes
// more than there are, so that not even an exam without students fits beside it.
func (p *Plan) taken(e *exam, s share) int32 {
	if e.alone {
		return p.seats[s.room] + 1
	}
	return int32(s.students)
}

// enter adds a part to an exam.
func (p *Plan) enter(exam int32, slot int, s share) {
	e, cell := &p.exams[exam], slot*p.stride+int(s.room)
	i, further, price := exam, int32(none), p.priceOf(e, int(s.room))
	if p.parts[exam].slot != none {
		price += p.priceOfFurtherRoom(exam, s.room)
		i = p.newPart()
		further, p.parts[exam].further = p.parts[exam].further, i
	}
	// Field by field, which is faster here than a composite literal.
	at, next := &p.parts[i], p.first[cell]
	at.share, at.slot, at.minutes, at.price = s, int16(slot), e.minutes, int32(price)
	at.exam, at.next, at.previous, at.further = exam, next, none, further
	p.cost += price
	if next != none {
		p.parts[next].previous = i
		if p.durations[cell]&e.duration == 0 || e.duration == rareDuration && !p.hasEqualDuration(at, cell) {
			p.cost += int64(p.mixing)
		}
	}
	p.first[cell] = i
	p.left[cell] -= p.taken(e, s)
	p.durations[cell] |= e.duration
}

// newPart allocates only when more exams are split than ever before.
func (p *Plan) newPart() (i int32) {
	if last := len(p.spare) - 1; last >= 0 {
		i, p.spare = p.spare[last], p.spare[:last]
		return i
	}
	p.parts = append(p.parts, part{})
	return int32(len(p.parts) - 1)
}

// leave takes away the part that an exam got last, and returns its share.
func (p *Plan) leave(exam int32) share {
	e, at := &p.exams[exam], &p.parts[exam]
	if i := at.further; i != none {
		at.further, p.spare = p.parts[i].further, append(p.spare, i)
		at = &p.parts[i]
	}
	cell := int(at.slot)*p.stride + int(at.room)
	if at.previous == none {
		p.first[cell] = at.next
	} else {
		p.parts[at.previous].next = at.next
	}
	if at.next != none {
		p.parts[at.next].previous = at.previous
	}
	at.slot = none
	p.left[cell] += p.taken(e, at.share)
	p.cost -= int64(at.price)
	switch {
	case p.first[cell] == none:
		p.durations[cell] = 0
	case p.isOnlyOfItsDuration(at, cell):
		p.cost -= int64(p.mixing)
		p.durations[cell] &^= e.duration
		for i := p.first[cell]; e.duration == rareDuration && i != none; i = p.parts[i].next { // another may have the same bit
			p.durations[cell] |= p.exams[p.parts[i].exam].duration
		}
	}
	return at.share
}

// priceOfFurtherRoom returns what an exam pays for being split over one more room.
func (p *Plan) priceOfFurtherRoom(exam int32, room int16) int64 {
	for i := exam; i != none; i = p.parts[i].further {
		if p.building[p.parts[i].room] == p.building[room] {
			return int64(p.splitPrice)
		}
	}
	return int64(p.splitPrice) + int64(p.buildingPrice)
}

// isOnlyOfItsDuration reports whether a part's duration is unique in a cell. The cell's
// durations must still count this part. The answer means nothing if the cell has no other.
func (p *Plan) isOnlyOfItsDuration(at *part, cell int) bool {
	durations := p.durations[cell]
	return (durations&(durations-1) != 0 || durations == rareDuration) && !p.hasEqualDuration(at, cell)
}

func (p *Plan) hasEqualDuration(at *part, cell int) bool {
	for i := p.first[cell]; i != none; i = p.parts[i].next {
		if other := &p.parts[i]; other.minutes == at.minutes && other != at {
			return true
		}
	}
	return false
}

// Saving returns how much less some exams might pay for other rooms. It is only an
// estimate, since other exams may gain too, but a move that needs more seldom succeeds.
func (p *Plan) Saving(exams ...int32) (saving int64) {
	for _, exam := range exams {
		own := -int64(p.exams[exam].lowestPrice)
		for i := exam; i != none; {
			at := &p.parts[i]
			own += int64(at.price)
			// The test of the list comes last: it is needed only for rare durations, and is hard to predict.
			if p.isOnlyOfItsDuration(at, int(at.slot)*p.stride+int(at.room)) && (at.next != none || at.previous != none) {
				own += int64(p.mixing)
			}
			i = at.further
		}
		saving += max(0, own)
	}
	return saving
}
