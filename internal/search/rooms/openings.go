package rooms

import (
	"cmp"
	"math/bits"
	"slices"
)

// The seats that are left in a slot say little about whether an exam finds a room there:
// they may be spread over many rooms, or lie in dear ones. So a plan also keeps each
// slot's openings, by which a kick sees at a glance where an exam would simply fit.
//
// An opening is the most free seats in one room that is not dear, and that is either
// empty or has an exam of the same duration. There is a row of them for each bit of
// a duration, and one of empty rooms, for exams that must be alone.

const (
	emptyRoomsRow = 32
	noRow         = -1

	// RowLanes is the number of slots in the widest vector. Rows are a multiple of it.
	RowLanes = 16
)

// Openings is one exam's view of the slots. It fits where the seats reach its need.
type Openings struct {
	Seats []int32 // in each slot
	Need  int32
}

// chooseOpenings tells each exam which row of openings holds for it. None does if rules
// choose its rooms, or if it fits only into dear ones. With one room, the seats left say it all.
func (l *Layout) chooseOpenings() {
	l.usualPrice = l.medianPrice()
	for i := range l.exams {
		switch e := &l.exams[i]; {
		case len(l.seats) == 1 || e.own != nil || e.rooms == 0 || e.lowestPrice > l.usualPrice:
			e.openings = noRow
		case e.alone:
			e.openings = emptyRoomsRow
		default:
			e.openings = int8(bits.TrailingZeros32(e.duration))
		}
		l.durationBits = max(l.durationBits, bits.Len32(l.exams[i].duration))
	}
}

// medianPrice returns the lowest price that half of all seats are within. A room above it is dear.
func (l *Layout) medianPrice() (price int32) {
	var above int64
	for _, seats := range l.seats {
		above += int64(seats)
	}
	all := above
	for _, room := range slices.SortedFunc(slices.Values(l.all), func(a, b int16) int { return cmp.Compare(l.price[a], l.price[b]) }) {
		price, above = l.price[room], above-int64(l.seats[room])
		if 2*above <= all {
			break
		}
	}
	return price
}

func (l *Layout) openingsStride() int {
	return (l.slots + RowLanes - 1) / RowLanes * RowLanes
}

// Openings returns an exam's openings as they were at the last Survey, unless none hold for it.
// The caller may change a cell for a moment.
func (p *Plan) Openings(exam int32) (o Openings, found bool) {
	e, stride := &p.exams[exam], p.openingsStride()
	if e.openings == noRow {
		return o, false
	}
	return Openings{p.openings[int(e.openings)*stride:][:stride], e.size}, true
}

// SeatsWithout returns the seats that would be free in an exam's first room, if it left.
func (p *Plan) SeatsWithout(exam int32) int32 {
	at := &p.parts[exam]
	return p.left[int(at.slot)*p.stride+int(at.room)] + p.taken(&p.exams[exam], at.share)
}

// Survey brings the openings up to date. Like Begin, it ends a change.
func (p *Plan) Survey() {
	p.Begin()
	for _, slot := range p.changed {
		p.isChanged[slot] = false
		p.survey(int(slot))
	}
	p.changed = p.changed[:0]
}

// noteChange marks a slot, or none, for the next survey.
func (p *Plan) noteChange(slot int16) {
	if slot != none && !p.isChanged[slot] {
		p.isChanged[slot], p.changed = true, append(p.changed, slot)
	}
}

func (p *Plan) survey(slot int) {
	var besideEquals [emptyRoomsRow]int32
	empty := int32(0)
	left, durations := p.left[slot*p.stride:], p.durations[slot*p.stride:]
	for room, price := range p.price {
		if price > p.usualPrice || left[room] == none {
			continue
		}
		if durations[room] == 0 {
			empty = left[room]
			break // the later rooms are no larger
		}
		for set := durations[room]; set != 0; set &= set - 1 {
			row := bits.TrailingZeros32(set)
			besideEquals[row] = max(besideEquals[row], left[room])
		}
	}
	stride := p.openingsStride()
	for row, seats := range besideEquals[:p.durationBits] {
		p.openings[row*stride+slot] = max(seats, empty)
	}
	p.openings[emptyRoomsRow*stride+slot] = empty
}
