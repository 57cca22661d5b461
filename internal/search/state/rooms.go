package state

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/random"
	"github.com/atoll-solver/atoll/internal/search/rooms"
)

// HasRooms reports whether exams need rooms.
func (d *Draft) HasRooms() bool { return d.rooms != nil }

// groupRooms lists, for each leader, the problem's exams that it stands for.
func (l *Layout) groupRooms() {
	l.groups = make([][]int32, len(l.order))
	for _, exam := range l.order {
		leader := l.leaderOf[exam]
		l.groups[leader] = append(l.groups[leader], exam)
	}
	for _, group := range l.groups {
		l.roomLayout.SortByNeed(group)
	}
}

// PreferCurrentRooms makes each exam that has a room try that one first, whenever
// it is placed or loaded.
func (d *Draft) PreferCurrentRooms() {
	if d.rooms != nil {
		d.rooms.PreferCurrent()
	}
}

// placeInRooms gives an exam rooms in a slot, where it must be able to get them.
func (d *Draft) placeInRooms(exam, slot int) {
	d.rooms.Begin()
	if _, ok := d.rooms.Place(d.groups[exam], slot); !ok {
		panic("an exam was placed in a slot that has no room for it")
	}
}

func (d *Draft) vacate(exam int32) {
	for _, member := range d.groups[exam] {
		d.rooms.Vacate(member)
	}
}

// roomSaving returns how much less an exam might pay for other rooms.
func (d *Draft) roomSaving(exam int32) int64 {
	if d.rooms == nil {
		return 0
	}
	return d.rooms.Saving(d.groups[exam]...)
}

// anyRoomOdds says that one kick in so many ignores the openings. It can then take
// a dear room, mix durations, squeeze in, or split its exam.
const anyRoomOdds = 8

// usesOpenings reports whether kicks go by openings. Only the kernels of the price table know them.
func (d *Draft) usesOpenings() bool { return d.rooms != nil && d.priceTable != nil }

// openingsOf returns the openings by which a kick places an exam. Of exams that are together, the largest counts.
func (d *Draft) openingsOf(exam int32, k *Kick) rooms.Openings {
	if d.usesOpenings() && k.Draw%anyRoomOdds != 1 && len(d.groups[exam]) > 0 {
		if o, found := d.rooms.Openings(d.groups[exam][0]); found {
			return o
		}
	}
	return rooms.Openings{Seats: d.noOpenings}
}

// seatsWithout returns the seats that would be free in an exam's room, if it left.
func (d *Draft) seatsWithout(exam int32) int32 {
	if d.rooms == nil || len(d.groups[exam]) == 0 {
		return 0
	}
	return d.rooms.SeatsWithout(d.groups[exam][0])
}

// roomVictims returns the problem's exams that must leave a slot for a shift to have an opening
// there. There are none if an exam of its chain leaves a large enough one.
func (d *Draft) roomVictims(chain []shift, by shift, k *Kick, rng *random.Stream) []int32 {
	o := d.openingsOf(by.exam, k)
	if o.Seats[by.to] >= o.Need || slices.ContainsFunc(chain, func(s shift) bool { return s.from == by.to && d.seatsWithout(s.exam) >= o.Need }) {
		return nil
	}
	return d.rooms.AppendVictims(d.moving[:0], d.groups[by.exam][0], int(by.to), rng)
}

// rebook gives the exams of a move rooms in their new slots, largest first. It changes
// nothing, and reports false, unless all find one and the rooms' cost changes by less than limit.
func (d *Draft) rebook(shifts []shift, limit int64, rng *random.Stream) bool {
	bound, moving := d.rooms.Cost()+limit, d.moving[:0]
	d.rooms.Begin()
	for _, s := range shifts {
		d.target[s.exam] = s.to
		moving = append(moving, d.groups[s.exam]...)
	}
	d.rooms.SortByNeed(moving)
	for _, exam := range moving {
		d.rooms.Vacate(exam)
	}
	for _, exam := range moving {
		if d.rooms.Cost() >= bound || !d.rooms.FindRooms(exam, int(d.target[d.leaderOf[exam]]), bound, rng) {
			d.rooms.Undo()
			return false
		}
	}
	if d.rooms.Cost() >= bound {
		d.rooms.Undo()
		return false
	}
	return true
}

// ChangeRoom offers an exam another room of its slot, and takes it if the cost
// changes by less than limit. Of exams that are together it draws one.
func (d *Draft) ChangeRoom(exam int, limit int32, rng *random.Stream) {
	if group := d.groups[exam]; len(group) > 0 {
		d.rooms.Relocate(group[rng.Below(len(group))], limit, rng)
	}
}

// RoomBlockers takes a list of exams that are to leave, and appends those that must
// leave too before an unplaced exam finds rooms in a slot. It chooses them by their
// penalties. It reports false if the exam would find none even then.
func (d *Draft) RoomBlockers(list []int32, exam, slot int, penalty func(exam int32) int64) (longer []int32, ok bool) {
	d.rooms.Begin()
	defer d.rooms.Undo()
	for _, leaving := range list {
		d.vacate(leaving)
	}
	for {
		member, needed := d.rooms.InTheWay(d.groups[exam], slot, func(member int32) int64 { return penalty(d.leaderOf[member]) })
		if !needed || member < 0 {
			return list, !needed
		}
		list = append(list, d.leaderOf[member])
		d.vacate(d.leaderOf[member])
	}
}
