package state

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/random"
)

const (
	// maxKicked is the most exams that one kick moves.
	maxKicked = 9

	// With rooms, one forced kick in extraEvictionOdds pushes out a random exam without
	// need, so that two exams can trade slots where neither would gain alone.
	extraEvictionOdds = 5
)

// kick works out a kick that has passed the screen, and makes it if it keeps its limit.
// It returns the number of exams that it priced and the screen did not.
func (d *Draft) kick(k *Kick, rng *random.Stream) (priced int) {
	exam, to := int(k.Exam), int(k.to)
	if d.slot[exam] != k.from {
		return 0 // an earlier kick of the batch has pushed it out
	}
	delta := int64(d.MoveDelta(exam, to))
	switch {
	case delta-int64(k.saving) >= int64(k.Limit):
		return 0
	case d.rules == nil && d.Shared(exam, to) == 0:
		d.exchangeAt([]int32{k.Exam}, int(k.from), to, delta)
		return 0
	}
	screened := 1 + oneIf(k.blocked && d.priceTable == nil)
	return max(0, d.force(k, delta, rng)-screened)
}

// force moves a kick's exam and pushes out those in its way, if all that follows keeps
// its limit. delta is the price of the exam's own shift. It returns the exams that it priced.
//
// An exam that is pushed out goes to its cheapest free slot. Only if it has none
// does it cross to the other of the two slots, as in a Kempe chain, and push out
// more. So small exams give way to a large one, where in a Kempe chain they would
// tie it to most of both slots.
//
// While the chain is built, seatsLeft counts as if its shifts so far were made. It
// is put back before the move is attempted.
func (d *Draft) force(k *Kick, delta int64, rng *random.Stream) (priced int) {
	first, saving, limit := shift{k.Exam, k.from, k.to}, int64(k.saving), k.Limit
	d.moveSeats(first.exam, first.from, first.to)
	chain, viable := d.evict(append(d.kicked[:0], first), first, k, rng)
	for priced = 1; viable && priced < len(chain); priced++ {
		s := &chain[priced]
		s.to = first.from + first.to - s.from
		change, settled := d.redirect(s, chain[:priced], k, rng)
		d.moveSeats(s.exam, model.Unplaced, s.to)
		delta, saving = delta+int64(change), saving+d.roomSaving(s.exam)
		if settled {
			continue
		}
		viable = delta-saving < int64(limit)
		if viable {
			chain, viable = d.evict(chain, *s, k, rng)
		}
	}
	if d.seatsLeft != nil {
		for _, s := range chain {
			d.moveSeats(s.exam, s.to, s.from)
		}
	}
	if viable && delta-saving < int64(limit) {
		d.attempt(chain, delta, limit, rng)
	}
	return priced
}

// evict adds to a kick's chain the exams that a shift pushes out: those that clash with it,
// and then those that it needs the seats of. It reports whether the chain is still viable.
func (d *Draft) evict(chain []shift, by shift, k *Kick, rng *random.Stream) (longer []shift, viable bool) {
	earlier := chain
	if d.rules == nil || d.Shared(int(by.exam), int(by.to)) != 0 { // without rules there is always a clash
		for _, exam := range d.clashes[:d.listClashes(int(by.exam), int(by.to))] {
			if len(earlier) > 1 && includes(earlier, exam) {
				continue
			}
			if len(chain) == maxKicked {
				return chain, false
			}
			chain = d.pushOut(chain, exam)
		}
	}
	if d.seatsLeft == nil {
		return chain, true
	}
	return d.evictForSeats(chain, by, k, rng)
}

// evictForSeats pushes out the exams that keep a shift from having a room, and then random
// ones for as long as seats are lacking.
func (d *Draft) evictForSeats(chain []shift, by shift, k *Kick, rng *random.Stream) (longer []shift, viable bool) {
	atLeastOne := false
	if d.rooms != nil {
		victims := d.roomVictims(chain, by, k, rng)
		atLeastOne = len(victims) == 0 && by.exam == k.Exam && rng.Below(extraEvictionOdds) == 0
		for _, member := range victims {
			if exam := d.leaderOf[member]; !includes(chain, exam) {
				if len(chain) == maxKicked {
					return chain, false
				}
				chain = d.pushOut(chain, exam)
			}
		}
	}
	for tries := 0; atLeastOne || d.seatsLeft[by.to] < 0; tries++ {
		if len(chain) == maxKicked || tries == maxKicked {
			return chain, false
		}
		if exam, found := d.memberSet(int(by.to)).draw(rng); found && !includes(chain, exam) {
			chain = d.pushOut(chain, exam)
		}
		atLeastOne = false
	}
	return chain, true
}

// pushOut adds an exam to a chain, with no slot to go to yet.
func (d *Draft) pushOut(chain []shift, exam int32) []shift {
	d.moveSeats(exam, d.slot[exam], model.Unplaced)
	return append(chain, shift{exam, d.slot[exam], model.Unplaced})
}

func includes(chain []shift, exam int32) bool {
	return slices.ContainsFunc(chain, func(s shift) bool { return s.exam == exam })
}

// redirect prices the shift of an evicted exam, as if the earlier shifts were made.
// If the exam then has a free slot, it sends it to the cheapest one instead, and
// reports that it has settled.
func (d *Draft) redirect(s *shift, earlier []shift, k *Kick, rng *random.Stream) (delta int32, settled bool) {
	exam, across := int(s.exam), s.to
	row := d.row(exam)
	before := row[across]
	if d.priceTable != nil {
		copy(d.trialRow, d.priceRow(exam))
	}
	var shared [maxKicked]int16
	for i, e := range earlier {
		if e.from != across { // it comes from the exam's own slot, and so is no neighbour
			continue
		}
		shared[i] = d.sharedBy(int(e.exam), exam)
		row[across] -= shared[i]
		row[e.to] += shared[i]
		if d.priceTable != nil && shared[i] != 0 {
			d.shiftRows(d.trialRow, []edge{edge(shared[i])}, int(e.from), int(e.to))
		}
	}
	var cheapest int16
	if d.rules == nil {
		cheapest = d.cheapestFree(s.exam, d.windowsOf(s.exam))
	} else {
		cheapest = d.cheapestWithinRules(exam, k, rng)
	}
	if cheapest != model.Unplaced {
		s.to, settled = cheapest, true
	}
	delta = d.trialDelta(exam, int(s.from), int(s.to))
	for i, e := range earlier {
		row[e.to] -= shared[i]
	}
	row[across] = before
	return delta, settled
}

// trialDelta returns the change in price between two slots, for the exam that redirect is pricing.
func (d *Draft) trialDelta(exam, from, to int) int32 {
	if d.priceTable != nil {
		return d.trialRow[to] - d.trialRow[from]
	}
	// The assembly has left its prices behind, so they need not be worked out again.
	if before, after := d.prices[from], d.prices[to]; d.kernels != pureGo && max(before, after) < roughest {
		return int32(after) - int32(before)
	}
	return d.Price(exam, to) - d.Price(exam, from)
}

// cheapestWithinRules returns the cheapest slot to which an evicted exam can go at once, or Unplaced.
// The kernels do not know all the rules, so their answer is checked, and if it
// fails the slots are gone through one by one.
func (d *Draft) cheapestWithinRules(exam int, k *Kick, rng *random.Stream) (cheapest int16) {
	if d.priceTable == nil {
		cheapest = d.cheapestFree(int32(exam), d.windowsOf(int32(exam)))
	} else {
		own, mask := d.slot[exam], uint32(rng.Below(1<<slotBits))
		o := d.openingsOf(int32(exam), k)
		left, opening := d.seatsLeft[own], o.Seats[k.from]
		// The exam cannot stay, but it can have the room that the kick's exam leaves.
		d.seatsLeft[own], o.Seats[k.from] = -1, max(opening, d.seatsWithout(k.Exam))
		cheapest = (d.cheapestInRow(exam, o, mask) ^ choice(mask)).slot()
		d.seatsLeft[own], o.Seats[k.from] = left, opening
	}
	if cheapest == model.Unplaced || d.takesEvicted(exam, int(cheapest)) {
		return cheapest
	}
	cheapest = model.Unplaced
	for slot, shared := range d.row(exam) {
		if shared == 0 && (cheapest == model.Unplaced || d.trialDelta(exam, int(cheapest), slot) < 0) && d.takesEvicted(exam, slot) {
			cheapest = int16(slot)
		}
	}
	return cheapest
}

func (d *Draft) takesEvicted(exam, slot int) bool {
	return slot != int(d.slot[exam]) && d.SeatsLeft(slot) >= int(d.sizes[exam]) && d.keepsOwnAndPairRules(exam, int16(slot))
}
