package state

// MoveDelta returns the change in cost if an exam goes to a slot that is free
// for it (equation 6).
func (d *Draft) MoveDelta(exam, slot int) int32 {
	return d.Price(exam, slot) - d.Price(exam, int(d.slot[exam]))
}

// Move sends an exam to another slot that is free for it.
func (d *Draft) Move(exam, slot int) {
	d.makeShifts([]shift{{int32(exam), d.slot[exam], int16(slot)}})
	if d.rooms != nil {
		d.rooms.Begin()
		d.vacate(int32(exam))
		d.placeInRooms(exam, slot)
	}
}

// SwapDelta returns the change in cost if two exams trade slots (equation 9).
// Each slot must be free for the other exam. The two then share no student, so
// their moves do not affect each other.
func (d *Draft) SwapDelta(i, j int) int32 {
	return d.MoveDelta(i, int(d.slot[j])) + d.MoveDelta(j, int(d.slot[i]))
}

// Swap makes the trade that SwapDelta prices. It is not for a draft with rooms.
func (d *Draft) Swap(i, j int) {
	d.exchangeAt([]int32{int32(i), int32(j)}, int(d.slot[i]), int(d.slot[j]), int64(d.SwapDelta(i, j)))
}

// Reorder rearranges the slots of a whole timetable, which cannot cause a
// clash, but can break a rule other than those of rooms. Position i gets the exams of slot order[i],
// and each exam keeps its room.
func (d *Draft) Reorder(order []int16) {
	position, old := d.slotScratch[:d.slots], d.slotScratch[d.slots:]
	for i, slot := range order {
		position[slot] = int16(i)
	}
	if d.priceTable != nil || d.rooms != nil {
		slots := d.target[:len(d.slot)]
		for exam, slot := range d.slot {
			slots[exam] = position[slot]
		}
		d.PreferCurrentRooms()
		d.Load(slots)
		return
	}
	clear(d.members)
	var twice int64
	for exam, slot := range d.slot {
		row := d.row(exam)
		copy(old, row)
		for i, from := range order {
			row[i] = old[from]
		}
		d.slot[exam] = position[slot]
		d.memberSet(int(position[slot])).toggle(exam)
		twice += int64(d.Price(exam, int(position[slot])))
	}
	d.cost = twice / 2
	d.countSeats()
}
