package rooms

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/model"
)

// none stands for no exam, no part, no room and no slot.
const none = -1

// Plan is the rooms of each exam that has a slot. It never overfills a room or uses
// a closed one, and keeps the rules on which rooms an exam has and with whom.
type Plan struct {
	Layout

	// A cell is one room in one slot, at index slot × stride + room.
	left      []int32  // its free seats; below zero if it is closed, or an exam has it to itself
	durations []uint32 // the bits of its exams' durations, and so zero if it is empty
	first     []int32  // the head of the linked list of its parts, or none

	// parts has each exam's first part at the exam's own number. Further parts of
	// exams that are split follow, and spare lists those of them that are not in use.
	parts []part
	spare []int32
	cost  int64

	preferred [][]share // the rooms that each exam tries first in Place

	openings  []int32 // see openings.go
	changed   []int16 // the slots whose openings are out of date
	isChanged []bool

	journal  []journalEntry
	splitter splitter
	evicted  []int32

	_ [64]byte // keeps the plans of two workers off one cache line
}

// journalEntry is a part that has left a slot or, with a slot of none, one that has been booked.
type journalEntry struct {
	exam int32
	slot int16
	share
}

// NewPlan returns a plan in which no exam has a room.
func NewPlan(l *Layout) *Plan {
	cells, exams := l.slots*l.stride, len(l.exams)
	p := &Plan{
		Layout: *l, left: make([]int32, cells), durations: make([]uint32, cells), first: make([]int32, cells),
		parts: make([]part, exams, 2*exams), preferred: make([][]share, exams),
		openings: make([]int32, (emptyRoomsRow+1)*l.openingsStride()), changed: make([]int16, 0, l.slots), isChanged: make([]bool, l.slots),
		journal: make([]journalEntry, 0, 64+4*exams), splitter: newSplitter(l), evicted: make([]int32, 0, 64+exams),
	}
	shares := make([]share, exams)
	for exam := range p.preferred {
		p.preferred[exam] = shares[exam : exam : exam+1]
	}
	p.Clear()
	return p
}

// Clear takes every exam out of its rooms. The preferences stay.
func (p *Plan) Clear() {
	clear(p.durations)
	copy(p.left, p.vacant)
	for cell := range p.first {
		p.first[cell] = none
	}
	p.parts, p.spare, p.cost = p.parts[:len(p.exams)], p.spare[:0], 0
	for exam := range p.parts {
		p.parts[exam] = part{slot: none}
	}
	p.journal = p.journal[:0]
	for slot := range int16(p.slots) {
		p.noteChange(slot)
	}
}

// Cost returns what the rooms add to the raw cost.
func (p *Plan) Cost() int64 { return p.cost }

// Bookings returns the rooms of the exams that have any, each exam's in the problem's order.
func (p *Plan) Bookings() model.Bookings {
	bookings := make(model.Bookings, 0, len(p.parts)-len(p.spare))
	for exam := range int32(len(p.exams)) {
		start := len(bookings)
		bookings = p.AppendBookings(bookings, exam)
		if own := bookings[start:]; len(own) > 1 {
			slices.SortFunc(own, func(a, b model.Booking) int { return int(a.Room - b.Room) })
		}
	}
	return bookings
}

// AppendBookings appends the rooms of one exam.
func (p *Plan) AppendBookings(to model.Bookings, exam int32) model.Bookings {
	for i := p.firstPart(exam); i != none; i = p.parts[i].further {
		to = append(to, model.Booking{Exam: exam, Room: p.original[p.parts[i].room], Students: p.parts[i].students})
	}
	return to
}

// Prefer says which rooms Place tries first. The bookings must pass the problem's CheckBookings.
func (p *Plan) Prefer(bookings model.Bookings) {
	for exam, shares := range p.preferred {
		p.preferred[exam] = shares[:0]
	}
	p.addPreferences(bookings)
}

// PreferFor is Prefer for one exam, and leaves the others' preferences.
func (p *Plan) PreferFor(exam int32, own model.Bookings) {
	p.preferred[exam] = p.preferred[exam][:0]
	p.addPreferences(own)
}

func (p *Plan) addPreferences(bookings model.Bookings) {
	for _, b := range bookings {
		if room := p.number[b.Room]; !slices.ContainsFunc(p.preferred[b.Exam], func(s share) bool { return s.room == room }) {
			p.preferred[b.Exam] = append(p.preferred[b.Exam], share{room, max(0, b.Students)})
		}
	}
}

// PreferCurrent makes each exam that has rooms prefer them.
func (p *Plan) PreferCurrent() {
	for exam := range int32(len(p.exams)) {
		if p.firstPart(exam) != none {
			p.preferred[exam] = p.preferred[exam][:0]
		}
		for i := p.firstPart(exam); i != none; i = p.parts[i].further {
			p.preferred[exam] = append(p.preferred[exam], p.parts[i].share)
		}
	}
}

// CanShift reports whether all the rooms that are in use in one slot are open in another.
func (p *Plan) CanShift(from, to int) bool {
	if !p.closures {
		return true
	}
	for room, durations := range p.durations[from*p.stride:][:len(p.seats)] {
		if durations != 0 && p.vacant[to*p.stride+room] == none {
			return false
		}
	}
	return true
}

// Begin starts a change. What was done before can no longer be undone.
func (p *Plan) Begin() {
	for _, was := range p.journal {
		p.noteChange(was.slot)
		p.noteChange(p.parts[was.exam].slot)
	}
	p.journal = p.journal[:0]
}

// Undo takes back all that was done since Begin.
func (p *Plan) Undo() { p.undoTo(0) }

func (p *Plan) undoTo(entries int) {
	for i := len(p.journal) - 1; i >= entries; i-- {
		was := p.journal[i]
		if was.slot == none {
			p.leave(was.exam)
		} else {
			p.enter(was.exam, int(was.slot), was.share)
		}
	}
	p.journal = p.journal[:entries]
}

// Vacate takes an exam out of its rooms, if it has any.
func (p *Plan) Vacate(exam int32) {
	for slot := p.parts[exam].slot; p.parts[exam].slot != none; {
		p.journal = append(p.journal, journalEntry{exam, slot, p.leave(exam)})
	}
}

// book gives an exam that has no room one that it fits.
func (p *Plan) book(exam int32, slot, room int) { p.bookShare(exam, slot, p.whole(exam, room)) }

// bookShare seats some more of an exam's students, in a room that it does not have yet.
func (p *Plan) bookShare(exam int32, slot int, s share) {
	p.journal = append(p.journal, journalEntry{exam: exam, slot: none})
	p.enter(exam, slot, s)
}

// whole returns the share of all an exam's students.
func (p *Plan) whole(exam int32, room int) share {
	return share{int16(room), int16(p.exams[exam].size)}
}

func (p *Plan) fits(exam int32, slot, room int) bool {
	return p.seatsFor(exam, slot, room) >= p.exams[exam].size
}

// seatsFor returns the seats that an exam can get in a room, or a negative number if it cannot have the room.
func (p *Plan) seatsFor(exam int32, slot, room int) int32 {
	e, cell := &p.exams[exam], slot*p.stride+room
	if e.alone && p.durations[cell] != 0 || !e.mayHave(room) {
		return none
	}
	return p.left[cell]
}
