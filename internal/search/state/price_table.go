package state

import (
	"slices"

	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/model/cost"
	"github.com/atoll-solver/atoll/internal/search/rooms"
)

// Carter's cost can be read off a short window of σ. Any other cost function
// gets a price table instead: for each exam a row with what it would pay in each
// slot, to its neighbours and on its own. Moving an exam then adds a row for each
// of its neighbours, which is cheap in the sparse graphs of real sessions.

const (
	// rowLanes is the number of prices in the widest vector. Rows are a multiple of it.
	rowLanes = rooms.RowLanes

	// barred is added to the price of a slot outside an exam's domain, and of the
	// slots that pad a row. It is more than any limit allows.
	barred = 2 * model.MaxPrice

	// dearestKey is the highest price that fits into a choice. Higher ones rank alike.
	dearestKey = int32(noChoice>>slotBits) - 1
)

// choice packs a slot into its low bits, and the key that ranks the slot into its
// high bits. So the least choice is the best slot, and of equal keys the earliest.
type choice uint32

// noChoice and all above it stand for no slot.
const noChoice choice = 1 << 31

// slot returns the slot that was chosen, or Unplaced.
func (c choice) slot() int16 { return int16(c&(1<<slotBits-1)) | int16(int32(c)>>31) }

// slotNumbers has each slot's number in its lane.
var slotNumbers = func() (numbers [1 << slotBits]choice) { //nolint:unused // Only the assembly uses it.
	for slot := range numbers {
		numbers[slot] = choice(slot)
	}
	return numbers
}()

// tabulateOwnPrices fills in what each exam pays in each slot, whatever the others do.
// number has the layout's number of each of the problem's exams.
func (l *Layout) tabulateOwnPrices(prices cost.Prices, number []int32) {
	l.ownPrices = make([]int32, len(l.order)*l.stride)
	add := func(exam int32, prices []int32) {
		own := l.ownRow(l.rules.Leader(int(number[exam])))
		for slot, price := range prices {
			own[slot] += price
		}
	}
	for _, exam := range l.order {
		add(exam, prices.Slot)
	}
	for _, class := range prices.Classes {
		for _, exam := range class.Exams {
			add(exam, class.Slot)
		}
	}
	for exam := range l.order {
		for slot := range l.stride {
			if slot >= l.slots || !l.rules.InDomain(exam, slot) {
				l.ownRow(exam)[slot] += barred
			}
		}
	}
}

func (l *Layout) ownRow(exam int) []int32 { return l.ownPrices[exam*l.stride:][:l.stride] }

// pairRow returns what a student pays for an exam in each slot, given one in this
// slot. For Unplaced it is all zero.
func (l *Layout) pairRow(slot int) []int32 { return l.pairPrices[(slot+1)*l.stride:][:l.stride] }

func (d *Draft) priceRow(exam int) []int32 { return d.priceTable[exam*d.stride:][:d.stride] }

// reprice brings the cost and the neighbours' rows up to date with an exam that goes
// from one slot to another. Either may be Unplaced.
func (d *Draft) reprice(exam, from, to int) {
	row := d.priceRow(exam)
	if from != model.Unplaced {
		d.cost -= int64(row[from])
	}
	if to != model.Unplaced {
		d.cost += int64(row[to])
	}
	d.shiftRows(d.priceTable, d.edgesOf(exam), from, to)
}

// repriceChains corrects the deltas that findChains gives, which are those of Carter's cost.
func (d *Draft) repriceChains(chains []Chain, a, b int) {
	mutual := int64(d.pairRow(a)[b])
	for i := range chains {
		var delta int64
		for _, exam := range d.examsOf(chains[i]) {
			from := int(d.slot[exam])
			to, row := a+b-from, int(exam)*d.stride
			// Neighbours in the other slot move too, and stay as near as they were.
			delta += int64(d.priceTable[row+to]-d.priceTable[row+from]) + mutual*int64(d.Shared(int(exam), to))
		}
		chains[i].Delta = int32(min(max(delta, -model.MaxPrice), model.MaxPrice))
	}
}

// shiftRowsGo changes the rows of some neighbours, in a table, for an exam that goes
// from one slot to another.
func (d *Draft) shiftRowsGo(table []int32, neighbours []edge, from, to int) {
	change, before, after := d.rowChange[:d.slots], d.pairRow(from), d.pairRow(to)
	for slot := range change {
		change[slot] = after[slot] - before[slot]
	}
	first := slices.IndexFunc(change, func(c int32) bool { return c != 0 })
	if first < 0 {
		return
	}
	for change[len(change)-1] == 0 {
		change = change[:len(change)-1]
	}
	change = change[first:]
	for _, e := range neighbours {
		row, shared := table[e.exam()*d.stride+first:][:len(change)], int32(e.shared())
		for slot, c := range change {
			row[slot] += shared * c
		}
	}
}

// open reports whether an exam has no clash in a slot, and has seats and an opening there.
func (d *Draft) open(exam int, o rooms.Openings, slot int) bool {
	return d.Shared(exam, slot) == 0 && d.seatsLeft[slot] >= d.sizes[exam] && o.Seats[slot] >= o.Need
}

// pickInRowGo draws two of the slots in which an exam's price is below a bound: one
// that is open, and one that is not.
func (d *Draft) pickInRowGo(exam int, o rooms.Openings, bound int32, draw int) (free, blocked choice) {
	free, blocked = noChoice, noChoice
	for slot, price := range d.priceRow(exam)[:d.slots] {
		switch key := choice(randomKeys[draw+slot])<<slotBits | choice(slot); {
		case price >= bound:
		case d.open(exam, o, slot):
			free = min(free, key)
		default:
			blocked = min(blocked, key)
		}
	}
	return free, blocked
}

// cheapestInRowGo returns the cheapest of an exam's open slots, by the prices in
// trialRow. The slot in the result is XORed with a mask, so that ties break at random.
func (d *Draft) cheapestInRowGo(exam int, o rooms.Openings, mask uint32) choice {
	cheapest := noChoice
	for slot, price := range d.trialRow[:d.slots] {
		if price < barred && d.open(exam, o, slot) {
			cheapest = min(cheapest, choice(min(price, dearestKey))<<slotBits|(choice(slot)^choice(mask)))
		}
	}
	return cheapest
}
