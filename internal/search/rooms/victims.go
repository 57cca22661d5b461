package rooms

import (
	"math"

	"github.com/atoll-solver/atoll/internal/random"
)

// mixingSeats is added to the size of a victim that would leave other durations behind in its room.
const mixingSeats = 20

// AppendVictims appends exams of a slot whose leaving makes a room free for an exam that has openings.
//
// Most often that is the smallest one that suffices by itself. Such a victim is about as
// large as the exam, so the two can trade places even if all rooms are nearly full. Otherwise they are
// occupants of a random room, so that one exam can also trade places with several.
func (p *Plan) AppendVictims(list []int32, exam int32, slot int, rng *random.Stream) []int32 {
	e := &p.exams[exam]
	if rng.Below(3) != 0 {
		if victim := p.smallestVictim(e, slot); victim != none {
			return append(list, victim)
		}
	}
	cell, out := slot*p.stride+rng.Below(int(e.rooms)), len(list)
	list = p.appendOccupants(list, cell)
	// If the exam would mix durations, half the tries have all the occupants leave.
	if e.alone || p.durations[cell]&e.duration == 0 && rng.Uint64()&1 == 0 {
		return list
	}
	for left := p.left[cell]; out < len(list) && left < e.size; out++ {
		i := out + rng.Below(len(list)-out)
		list[out], list[i] = list[i], list[out]
		left += p.exams[list[out]].size
	}
	return list[:out]
}

// smallestVictim returns the smallest exam of a slot in whose place another would fit, or none.
func (p *Plan) smallestVictim(e *exam, slot int) (victim int32) {
	victim = none
	least := int32(math.MaxInt32)
	for cell := slot * p.stride; cell < slot*p.stride+int(e.rooms); cell++ {
		for i := p.first[cell]; i != none; i = p.parts[i].next {
			at := &p.parts[i]
			size, shares := int32(at.students), at.next != none || at.previous != none
			if shares && (e.alone || p.left[cell]+size < e.size) {
				continue
			}
			if shares && p.durations[cell]&e.duration == 0 {
				size += mixingSeats
			}
			if size < least {
				victim, least = at.exam, size
			}
		}
	}
	return victim
}
