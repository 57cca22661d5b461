package state

import (
	"math"

	"github.com/atoll-solver/atoll/internal/model"
	"github.com/atoll-solver/atoll/internal/random"
)

// For Carter's cost, the kernels price an exam in every slot at once from its row of σ.
// These rough prices have 16 bits, so that a vector holds twice as many. They are
// exact up to roughest, and stop there.

const (
	roughest = math.MaxUint16

	// slotBits is the width of a slot's number.
	slotBits = 10
)

// This fails to compile if the slots outgrow their numbers.
const _ = uint(1<<slotBits - model.MaxSlots)

// A kick draws its slots without a branch: each slot gets a key, and the keys decide.
// A draw is the offset in randomKeys at which the keys start.
const (
	// Draws bounds the random number, called a draw, by which a kick picks its slots.
	Draws = 1 << 11

	keyCount = Draws + 1<<slotBits
)

// randomKeys has the numbers from 1 to keyCount in a random order, and keyOffsets
// has where each of them stands. The offset of 0, which is no key, is -1.
var randomKeys, keyOffsets = drawKeys()

func drawKeys() (keys [keyCount]uint16, offsets [keyCount + 1]int16) {
	for i := range keys {
		keys[i] = uint16(i + 1)
	}
	rng := random.New(0)
	random.Shuffle(&rng, keys[:])
	offsets[0] = -1
	for i, key := range keys {
		offsets[key] = int16(i)
	}
	return keys, offsets
}

// slotOfKey returns the slot that has a key in a draw, or Unplaced for no key.
func slotOfKey(key uint16, draw int16) int16 { return max(model.Unplaced, keyOffsets[key]-draw) }

// tabulateDomains fills in domains and domainAt.
func (l *Layout) tabulateDomains() {
	addRow := func(allowed func(slot int) bool) {
		for slot := range l.stride {
			var cell uint16
			if slot < l.slots && allowed(slot) {
				cell = math.MaxUint16
			}
			l.domains = append(l.domains, cell)
		}
	}
	addRow(func(int) bool { return true })
	l.domainAt = make([]int32, len(l.order))
	for exam := range l.domainAt {
		if l.rules != nil && l.rules.DomainSize(exam) < l.slots {
			l.domainAt[exam] = int32(len(l.domains))
			addRow(func(slot int) bool { return l.rules.InDomain(exam, slot) })
		}
	}
}

// weighRows lays the windows out for the assembly, if a calendar puts gaps between slots. Each
// vector of slots gets a vector of weights for each cell of a window. Without gaps,
// the weights double from one distance to the next, and the assembly needs no table.
func (l *Layout) weighRows() {
	gaps := false
	for slot := 1; slot < l.slots; slot++ {
		gaps = gaps || l.Proximity(slot-1, slot) != model.Proximity(0, 1)
	}
	if !gaps {
		return
	}
	const cells = 2*model.Reach + 1
	l.rowWeights = make([]int16, l.stride*cells)
	for slot, window := range l.window {
		for cell, weight := range window[:cells] {
			l.rowWeights[(slot/windowCells*cells+cell)*windowCells+slot%windowCells] = weight
		}
	}
}

func (l *Layout) domainOf(exam int32) []uint16 { return l.domains[l.domainAt[exam]:][:l.slots] }

// windowsOf returns an exam's row of σ, from the start of its first slot's window.
func (d *Draft) windowsOf(exam int32) []int16 { return d.sigma[int(exam)*d.rowCells:] }

// priceByWindows returns the price in a slot, given the windows of a row.
func (l *Layout) priceByWindows(windows []int16, slot int) int32 {
	s, w := (*[2*model.Reach + 1]int16)(windows[slot:]), &l.window[slot]
	return int32(s[0])*int32(w[0]) + int32(s[1])*int32(w[1]) + int32(s[2])*int32(w[2]) +
		int32(s[3])*int32(w[3]) + int32(s[4])*int32(w[4]) +
		int32(s[6])*int32(w[6]) + int32(s[7])*int32(w[7]) + int32(s[8])*int32(w[8]) +
		int32(s[9])*int32(w[9]) + int32(s[10])*int32(w[10])
}

func (l *Layout) roughPrice(windows []int16, slot int16) int32 {
	return min(roughest, l.priceByWindows(windows, int(slot)))
}

// aimByRowsGo aims each kick by the highest keys of the slots where its exam's price rises
// by less than its slack. It takes that rise from the slack.
func (d *Draft) aimByRowsGo(kicks []Kick) {
	for i := range kicks {
		k := &kicks[i]
		windows := d.windowsOf(k.Exam)
		own := min(roughest, d.Price(int(k.Exam), int(k.from)))
		var free, blocked uint16
		for slot, allowed := range d.domainOf(k.Exam) {
			best := &blocked
			if windows[model.Reach+slot] == 0 {
				best = &free
			}
			if key := randomKeys[int(k.Draw)+slot] & allowed; key > *best && d.roughPrice(windows, int16(slot)) < own+k.slack {
				*best = key
			}
		}
		k.aim(slotOfKey(free, k.Draw), slotOfKey(blocked, k.Draw))
		if k.to != model.Unplaced {
			k.slack -= d.roughPrice(windows, k.to) - own
		}
	}
}

// cheapestFreeGo returns the cheapest free slot of an exam's domain, given the windows of its row, or
// Unplaced. Prices from one below roughest rank alike.
func (d *Draft) cheapestFreeGo(exam int32, windows []int16) (cheapest int16) {
	cheapest = model.Unplaced
	lowest := int32(roughest)
	for slot, allowed := range d.domainOf(exam) {
		if windows[model.Reach+slot] == 0 && allowed != 0 {
			if price := min(d.roughPrice(windows, int16(slot)), roughest-1); price < lowest {
				cheapest, lowest = int16(slot), price
			}
		}
	}
	return cheapest
}

// priceVictimsGo takes from each kick's slack what its victim would pay more, in its
// cheapest free slot or else in the one that the kick leaves.
func (d *Draft) priceVictimsGo(kicks []Kick) {
	for i := range kicks {
		k, windows := &kicks[i], d.victimRows[i*d.rowCells:]
		to := d.cheapestFreeGo(k.victim, windows)
		if to == model.Unplaced {
			to = k.from
		}
		k.slack -= min(d.roughPrice(windows, to), roughest-1) - d.roughPrice(windows, k.to)
	}
}
