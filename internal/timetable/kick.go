package timetable

import (
	"math"
	"math/bits"
)

// maxEvicted is the most exams that a kick pushes out of a slot.
const maxEvicted = 3

// Attempt proposes a kick: an exam goes to a slot where it clashes, and those
// that it clashes with go to their cheapest free slots.
type Attempt struct {
	Exam  int32
	Step  int32 // how many slots on the exam goes, round the end: 1 to slots-1
	Limit int32 // the kick is made if it changes the cost by less than this
}

// pricedKick is an attempt worked out.
type pricedKick struct {
	exam, slot int32
	delta      int32
	count      int32
	evicted    [maxEvicted]int32 // in rising order
	shared     [maxEvicted]int32 // the students that each shares with exam
	refuge     [maxEvicted]int32 // the slot that each goes to
}

// Kick prices the attempts in turn, and makes each that is possible and
// within its limit. The timetable must be whole.
func (t *Table) Kick(attempts []Attempt) {
	for len(attempts) > 0 {
		i := t.findKick(attempts)
		if i == len(attempts) {
			return
		}
		attempts = attempts[i+1:]
		if t.rules != nil && !t.permitKick() {
			continue
		}
		k := &t.kick
		t.trade([]int32{k.exam}, int(t.slot[k.exam]), int(k.slot))
		for j := range k.count {
			t.trade(k.evicted[j:j+1], int(k.slot), int(k.refuge[j]))
		}
		t.cost += int64(k.delta)
	}
}

func (t *Table) permitKick() bool {
	k := &t.kick
	t.propose(k.exam, int(k.slot))
	for j := range k.count {
		t.propose(k.evicted[j], int(k.refuge[j]))
	}
	return t.permit()
}

// findKickGo returns the index of the first attempt to make and leaves it in
// t.kick, or returns the number of attempts.
func (t *Table) findKickGo(attempts []Attempt) int {
	for i, attempt := range attempts {
		if t.priceKick(attempt) && t.kick.delta < attempt.Limit {
			return i
		}
	}
	return len(attempts)
}

func (t *Table) priceKick(attempt Attempt) (possible bool) {
	exam := int(attempt.Exam)
	from := int(t.slot[exam])
	to := from + int(attempt.Step)
	if to >= t.slots {
		to -= t.slots
	}
	// The evicted seldom gain, or they would have moved by themselves. So a kick
	// is dropped, at little cost, if the exam's own move is beyond the limit.
	k := &t.kick
	k.delta = t.Price(exam, to) - t.Price(exam, from)
	if k.delta >= attempt.Limit || t.row(exam)[to] == 0 || !t.findEvicted(exam, to) {
		return false
	}
	k.exam, k.slot = int32(exam), int32(to)
	nearFrom, nearTo := t.proximity[from*t.slots:], t.proximity[to*t.slots:]
	for i := range k.count {
		// The evicted share a slot, so they do not conflict and are priced
		// apart, each as if the kicked exam had already moved.
		evicted, shared := int(k.evicted[i]), k.shared[i]
		cheapest := int32(math.MaxInt32)
		for slot, blocked := range t.row(evicted) {
			if blocked != 0 && (slot != from || int32(blocked) != shared) || slot == to {
				continue
			}
			price := t.Price(evicted, slot) + shared*(int32(nearTo[slot])-int32(nearFrom[slot]))
			if price < cheapest {
				cheapest, k.refuge[i] = price, int32(slot)
			}
		}
		if cheapest == math.MaxInt32 {
			return false
		}
		k.delta += cheapest - t.Price(evicted, to) + shared*int32(nearFrom[to])
	}
	return true
}

// findEvicted lists an exam's neighbours in a slot, unless they are too many.
func (t *Table) findEvicted(exam, slot int) bool {
	k := &t.kick
	k.count = 0
	add := func(e edge) bool {
		if k.count == maxEvicted {
			return false
		}
		k.evicted[k.count], k.shared[k.count] = int32(e.exam()), int32(e.shared())
		k.count++
		return true
	}
	members := t.memberSet(slot)
	if !t.dense {
		for _, e := range t.edgesOf(exam) {
			if members.has(e.exam()) && !add(e) {
				return false
			}
		}
		return true
	}
	for word, neighbours := range t.neighbourSet(exam) {
		for found := neighbours & members[word]; found != 0; found &= found - 1 {
			before := bits.OnesCount64(neighbours & (found&-found - 1))
			if !add(t.edges[int(t.rank[exam*t.words+word])+before]) {
				return false
			}
		}
	}
	return true
}
